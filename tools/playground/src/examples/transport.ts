import { randomIntegers } from "./random.js";

/** A transportation problem between random points of a square, as an LP file with a column for every pair. */
export function transport(depotCount: number, shopCount: number): string {
  const random = randomIntegers(2024);
  const places = (prefix: string, count: number) =>
    Array.from({ length: count }, (_, k) => ({ name: `${prefix}${k + 1}`, x: random(0, 999), y: random(0, 999) }));
  const depots = places("d", depotCount);
  const shops = places("s", shopCount);
  const meanDemand = 50;
  const meanSupply = Math.ceil((1.1 * meanDemand * shopCount) / depotCount);

  return [
    `\\ ${depotCount} depots supply ${shopCount} shops, over the least`,
    "\\ total distance.",
    "Minimize",
    " distance:",
    ...depots.flatMap((depot) =>
      shops.map((shop) => {
        const distance = Math.ceil(Math.hypot(depot.x - shop.x, depot.y - shop.y));
        return `  + ${distance} ship(${depot.name},${shop.name})`;
      }),
    ),
    "Subject To",
    ...depots.flatMap((depot) => [
      ` supply(${depot.name}):`,
      ...shops.map((shop) => `  + ship(${depot.name},${shop.name})`),
      `  <= ${meanSupply + random(-30, 30)}`,
    ]),
    ...shops.flatMap((shop) => [
      ` demand(${shop.name}):`,
      ...depots.map((depot) => `  + ship(${depot.name},${shop.name})`),
      `  >= ${meanDemand + random(-30, 30)}`,
    ]),
    "End\n",
  ].join("\n");
}
