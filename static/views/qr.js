import { correction, generate } from "lean-qr/nano";
import { addressOf } from "../app/address.js";
import { tr } from "../language/messages.js";
import { element } from "./dom.js";

/**
 * @param {string} link A fragment, without its "#".
 * @param {string} label
 */
export function qrCode(link, label) {
  const canvas = element("canvas", { role: "img", ariaLabel: label });
  try {
    const code = generate(addressOf(link), { minCorrectionLevel: correction.L });
    code.toCanvas(canvas, { on: [0, 0, 0, 255], off: [255, 255, 255, 255] });
  } catch {
    return element(
      "p",
      {},
      tr("This link is too long for a QR code. Copy it, or save the scenario."),
    );
  }
  return element("div", { className: "qr" }, canvas);
}
