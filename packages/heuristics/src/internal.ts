export { findRoutes } from "./routes/find-routes.js";
