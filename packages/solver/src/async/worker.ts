import { servePage } from "./serve-page.js";

servePage();
