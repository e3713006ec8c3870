import "../ui/styles/tokens.css";
import "../ui/styles/base.css";
import "../ui/styles/controls.css";
import { render } from "preact";
import { browserCanSolve } from "../solver/support.js";
import { App, Unsupported } from "./app.jsx";
import { followPreferences, startUp } from "./start-up.js";

const root = /** @type {HTMLElement} */ (document.getElementById("app"));
followPreferences();
if (browserCanSolve()) {
  startUp();
  render(<App />, root);
} else {
  render(<Unsupported />, root);
}
