// Staff every shift of a week. Grant as many days off as possible, and then share the nights evenly.
import { Model, solve, sum } from "@zerogap/solver";

const nurses = ["A", "B", "C", "D", "E"];
const days = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const needed = { day: 2, night: 1 };
const shifts = Object.keys(needed);
const daysOff = [
  ["A", "Sat"],
  ["B", "Sat"],
  ["C", "Sat"],
  ["D", "Wed"],
  ["E", "Mon"],
];

const model = new Model();
const works = model.binary("works", nurses, days, shifts);
const mostNights = model.integer("mostNights");
const onDuty = (nurse, day) => sum(shifts, (shift) => works(nurse, day, shift));

for (const day of days) {
  for (const shift of shifts) model.add(sum(nurses, (nurse) => works(nurse, day, shift)).equals(needed[shift]));
}
for (const nurse of nurses) {
  model.add(sum(days, (day) => onDuty(nurse, day)).between(4, 5));
  model.add(sum(days, (day) => works(nurse, day, "night")).atMost(mostNights));
  days.forEach((day, k) => {
    model.add(onDuty(nurse, day).atMost(1));
    if (k > 0)
      model.add(
        works(nurse, days[k - 1], "night")
          .plus(works(nurse, day, "day"))
          .atMost(1),
      );
  });
}
const refused = sum(daysOff, ([nurse, day]) => onDuty(nurse, day));
model.minimize(refused).thenMinimize(mostNights);

const roster = solve(model);
if (roster.status !== "optimal") throw new Error(roster.status);
console.log(`days off refused: ${roster.value(refused)}, most nights: ${roster.value(mostNights)}`);
for (const nurse of nurses) {
  const week = days.map((day) => shifts.find((shift) => roster.value(works(nurse, day, shift)) === 1) ?? "-");
  console.log(`${nurse}  ${week.map((shift) => shift.padEnd(6)).join("")}`.trimEnd());
}
