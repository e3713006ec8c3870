/** @import { Coded } from "capscale" */
import { inEnglish } from "../model/notices.js";
import { said } from "../text/core-messages.js";

/** A sentence of the core's, marked as English where it has no translation. @param {{coded: Coded}} props */
export function Said({ coded }) {
  const text = said(coded);
  return <span lang={text === inEnglish(coded) ? "en" : undefined}>{text}</span>;
}

/** @param {{notices: Coded[]}} props */
export const Notices = ({ notices }) => (
  <ul class="notices hint">
    {notices.map((notice, index) => (
      <li key={index}>
        <Said coded={notice} />
      </li>
    ))}
  </ul>
);
