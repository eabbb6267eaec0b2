/** Makes the whole window take a dropped file, and shows `hint` while one is dragged over it. */
export function acceptDrops(hint: HTMLElement, onFile: (file: File) => void): void {
  // Each element on the way has its own enter and leave.
  let depth = 0;
  const onFileDrag = (type: "dragenter" | "dragover" | "dragleave" | "drop", act: (files: FileList) => void): void =>
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      act(event.dataTransfer.files);
      hint.hidden = depth === 0;
    });
  onFileDrag("dragenter", () => depth++);
  onFileDrag("dragover", () => (depth = Math.max(1, depth)));
  onFileDrag("dragleave", () => (depth = Math.max(0, depth - 1)));
  onFileDrag("drop", (files) => {
    depth = 0;
    if (files.length > 0) onFile(files[0]);
  });
}
