// Each job visits machines in its own order, and a machine does one thing at a time. Finish as early as possible.
import { max, Model, noOverlap, solve } from "@zerogap/solver";

const jobs = {
  table: { saw: 3, lathe: 2, paint: 2 },
  chair: { saw: 2, paint: 1, lathe: 4 },
  shelf: { lathe: 4, paint: 3 },
};

// No bound is needed, but with a horizon a large shop is solved far sooner.
const model = new Model();
const tasks = Object.entries(jobs).flatMap(([job, route]) =>
  Object.entries(route).map(([machine, duration]) => {
    const start = model.continuous(`${job} at ${machine}`, { upper: 24 });
    return { job, machine, start, duration, end: start.plus(duration) };
  }),
);
tasks.forEach((task, k) => {
  if (tasks[k - 1]?.job === task.job) model.add(task.start.atLeast(tasks[k - 1].end));
});
for (const machine of ["saw", "lathe", "paint"]) {
  model.add(machine, noOverlap(tasks.filter((task) => task.machine === machine)));
}
model.minimize(max(tasks, (task) => task.end));

const plan = solve(model);
if (plan.status !== "optimal") throw new Error(plan.status);
console.log(`all done after ${plan.objective} hours`);
for (const { start, end } of tasks) console.log(`${start.name}: ${plan.value(start)} to ${plan.value(end)}`);
