import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/controls.css";
import { render } from "preact";
import { App, Unsupported } from "./shell/app.jsx";
import { followPreferences, startUp } from "./shell/start-up.js";
import { browserCanSolve } from "./solver/support.js";

const root = /** @type {HTMLElement} */ (document.getElementById("app"));
followPreferences();
if (browserCanSolve()) {
  startUp();
  render(<App />, root);
} else {
  render(<Unsupported />, root);
}
