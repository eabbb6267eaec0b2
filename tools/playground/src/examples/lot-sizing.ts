import { randomIntegers } from "./random.js";

/** Capacitated lot sizing with set-up times, as an LP file. Its relaxation is weak, so cuts and the tree both matter. */
export function lotSizing(productCount: number, weekCount: number, seed: number): string {
  const random = randomIntegers(seed);
  const weeks = Array.from({ length: weekCount }, (_, t) => t + 1);
  const products = Array.from({ length: productCount }, (_, p) => ({
    name: String.fromCharCode("A".charCodeAt(0) + p),
    setupCost: 50 * random(4, 20),
    setupHours: random(10, 50),
    stockCost: random(1, 5),
    demand: weeks.map(() => random(20, 180)),
  }));
  const hours = 112 * productCount;
  const everyPair = <T>(make: (product: (typeof products)[number], at: string, week: number) => T): T[] =>
    products.flatMap((product) => weeks.map((week) => make(product, `(${product.name},${week})`, week)));

  return [
    `\\ ${productCount} products share one machine for ${weekCount} weeks.`,
    "\\ Each batch needs a set-up, which takes time and",
    "\\ money. Large batches save set-ups but fill the store.",
    "Minimize",
    " cost:",
    ...everyPair(({ setupCost, stockCost }, at) => `  + ${setupCost} setup${at} + ${stockCost} stock${at}`),
    ...weeks.map((week) => `  + 40 overtime(${week})`),
    "Subject To",
    ...everyPair(({ name, demand }, at, week) => {
      const carried = week > 1 ? ` + stock(${name},${week - 1})` : "";
      return ` demand${at}: make${at}${carried} - stock${at} = ${demand[week - 1]}`;
    }),
    ...everyPair(({ demand }, at, week) => {
      const remaining = demand.slice(week - 1).reduce((total, amount) => total + amount);
      return ` batch${at}: make${at} - ${remaining} setup${at} <= 0`;
    }),
    ...weeks.flatMap((week) => [
      ` hours(${week}):`,
      ...products.map(({ name, setupHours }) => `  + make(${name},${week}) + ${setupHours} setup(${name},${week})`),
      `  - overtime(${week}) <= ${hours}`,
    ]),
    "Binary",
    ...everyPair((_, at) => ` setup${at}`),
    "End\n",
  ].join("\n");
}
