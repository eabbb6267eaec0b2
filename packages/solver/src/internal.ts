export { METHODS, validateOptions } from "./options.js";
export { describeSettings, type SettingDescription } from "./settings.js";
