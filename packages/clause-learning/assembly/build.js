import { writeFileSync } from "node:fs";
import { GENERATED_FILE, generatedSource } from "./compile.js";

writeFileSync(GENERATED_FILE, await generatedSource());
