export { buildApp } from "fauxqs";
