export { LastStanding } from "./last-standing.js";
export { METHODS, validateOptions } from "./options.js";
export { describeSettings, type SettingDescription } from "./settings.js";
