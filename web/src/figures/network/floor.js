// Which parts of the screen are taken, so that no label is put over another.
/** @import { Point } from "../../model/types" */

/** @typedef {Point & {width: number, height: number}} Box About its middle. */

/** In pixels. */
const CELL = 3;

export class Floor {
  #columns;
  #rows;
  #taken;

  /** @param {{width: number, height: number}} size */
  constructor({ width, height }) {
    this.#columns = Math.ceil(width / CELL);
    this.#rows = Math.ceil(height / CELL);
    this.#taken = new Uint8Array(this.#columns * this.#rows);
  }

  copy() {
    const copy = new Floor({ width: this.#columns * CELL, height: this.#rows * CELL });
    copy.#taken.set(this.#taken);
    return copy;
  }

  /** Wholly on the screen, and over nothing. @param {Box} box */
  isFree(box) {
    const { left, right, top, bottom } = cellsOf(box);
    if (left < 0 || top < 0 || right > this.#columns || bottom > this.#rows) return false;
    for (let row = top; row < bottom; row++) {
      const start = row * this.#columns;
      if (this.#taken.subarray(start + left, start + right).includes(1)) return false;
    }
    return true;
  }

  /** The first of those that cover the least. What lies off the screen covers nothing. @param {Box[]} boxes */
  freest(boxes) {
    const covered = boxes.map((box) => {
      let cells = 0;
      for (const [from, to] of this.#spans(box)) {
        for (let cell = from; cell < to; cell++) cells += this.#taken[cell];
      }
      return cells;
    });
    return boxes[covered.indexOf(Math.min(...covered))];
  }

  /** @param {Box} box */
  take(box) {
    for (const [from, to] of this.#spans(box)) this.#taken.fill(1, from, to);
  }

  /** Its cells on the screen, row by row. @param {Box} box */
  *#spans(box) {
    const { left, right, top, bottom } = cellsOf(box);
    const [from, to] = [Math.max(0, left), Math.min(right, this.#columns)];
    for (let row = Math.max(0, top); from < to && row < Math.min(bottom, this.#rows); row++) {
      yield [row * this.#columns + from, row * this.#columns + to];
    }
  }
}

/** @param {Box} box */
const cellsOf = ({ x, y, width, height }) => ({
  left: Math.round((x - width / 2) / CELL),
  right: Math.round((x + width / 2) / CELL),
  top: Math.round((y - height / 2) / CELL),
  bottom: Math.round((y + height / 2) / CELL),
});
