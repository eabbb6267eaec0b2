/** Whole numbers from `least` to `most`, by the Park–Miller generator, so that an example is the same every time. */
export function randomIntegers(seed: number): (least: number, most: number) => number {
  const modulus = 2 ** 31 - 1;
  let state = seed;
  return (least, most) => {
    state = (state * 48271) % modulus;
    return least + Math.floor((state / modulus) * (most - least + 1));
  };
}
