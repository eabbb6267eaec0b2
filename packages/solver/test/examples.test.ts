import { readdirSync } from "node:fs";
import { expect, test, vi } from "vitest";

const folder = new URL("../../../examples/", import.meta.url);

const CHECKS = {
  "production-planning.js": (lines) =>
    expect(lines).toEqual([
      "profit 3600",
      "make 2 doors",
      "make 6 windows",
      "an hour of metal is worth 0, from 2 to Infinity hours",
      "an hour of wood is worth 150, from 6 to 18 hours",
      "an hour of assembly is worth 100, from 12 to 24 hours",
      "profit with 21 hours of assembly: 3900",
    ]),
  // Three of five want Saturday off and three must work; seven nights among five need two from someone.
  "shift-rostering.js": ([summary, ...lines]) => {
    expect(summary).toBe("days off refused: 1, most nights: 2");
    const weeks = lines.map((line) => line.split(/ +/).slice(1));
    for (let day = 0; day < 7; day++) {
      expect(weeks.map((week) => week[day]).sort()).toEqual(["-", "-", "day", "day", "night"]);
    }
    expect(lines.join("\n")).not.toMatch(/night +day/);
  },
  "facility-location.js": (lines) =>
    expect(lines).toEqual([
      "north and south: 1030, of which rent 700",
      "centre: 1150, of which rent 700",
      "centre and south: 1350, of which rent 1000",
    ]),
  "travelling-salesman.js": ([length, trip]) => {
    const cities = [...trip.matchAll(/(\d+),(\d+)/g)].map(([, x, y]) => [Number(x), Number(y)]);
    const distance = (a, b) => Math.round(Math.hypot(a[0] - b[0], a[1] - b[1]));
    const shortest = (at, left) =>
      left.length === 0
        ? distance(at, cities[0])
        : Math.min(...left.map((next, k) => distance(at, next) + shortest(next, left.toSpliced(k, 1))));
    const best = shortest(cities[0], cities.slice(1));
    expect([cities.length, length]).toEqual([9, `length ${best}`]);
    expect(cities.reduce((total, city, k) => total + distance(city, cities.at(k - 1)), 0)).toBe(best);
  },
  "infeasible-model.js": (lines) =>
    expect(lines).toEqual([
      "infeasible",
      "clash: row sets >= 0",
      "clash: row labour <= 252",
      "clash: bound tables >= 20",
      "move sets from 0 to -11.2",
    ]),
  // The lathe alone has ten hours of work.
  "job-shop.js": ([summary, ...lines]) => {
    expect(summary).toBe("all done after 11 hours");
    const tasks = lines.map((line) => /(\w+) at (\w+): (\S+) to (\S+)/.exec(line).slice(1));
    const clash = (a, b) => a !== b && (a[0] === b[0] || a[1] === b[1]) && +a[2] < +b[3] && +b[2] < +a[3];
    expect([tasks.length, tasks.filter((a) => tasks.some((b) => clash(a, b)))]).toEqual([8, []]);
  },
  // A full battery takes the two largest loads down to 6 each.
  "battery-tariff.js": ([summary]) => expect(summary).toBe("cost 430, of which energy 330; peak 6 kWh"),
  "roster-wishes.js": (lines) =>
    expect(lines.slice(0, 3)).toEqual([
      "penalty 5",
      "Bo has the weekend off: short by 1",
      "Cy works one day: short by 1",
    ]),
  "subtour-cuts.js": ([summary, trip]) => {
    const roads = trip.split(" ").map((road) => road.split("-"));
    const reached = new Set(["0"]);
    for (const city of reached)
      for (const road of roads) if (road.includes(city)) road.forEach((end) => reached.add(end));
    expect([roads.length, reached.size]).toEqual([100, 100]);
    expect(summary).toMatch(/^length 7742,/);
  },
  "greedy-heuristic.js": (lines) => {
    expect(lines[0]).toMatch(/^\d+ from user$/);
    expect(lines.at(-1)).toBe("optimal at 96");
  },
  "lu-alone.js": (lines) => expect(lines).toEqual(["x = 1, 2, 3", "x = 1, 2, 2"]),
  "simplex-alone.js": (lines) => expect(lines).toEqual(["optimal 36 at 2, 6", "optimal 33 at 1, 6"]),
};

test.each(readdirSync(folder).filter((name) => name.endsWith(".js")))("%s prints the right answer", async (name) => {
  const lines = [];
  const log = vi.spyOn(console, "log").mockImplementation((line) => lines.push(line));
  await import(new URL(name, folder).href).finally(() => log.mockRestore());
  CHECKS[name](lines);
});
