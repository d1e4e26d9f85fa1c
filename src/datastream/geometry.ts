// Points, sizes and rectangles.

import { misfit, outOfRange } from "./error.js";
import { double, qint32 } from "./numbers.js";
import type { QtType } from "./stream.js";

export type Point = { x: number; y: number };
export type Size = { width: number; height: number };
export type Rect = { x: number; y: number; width: number; height: number };

function requireFields<Field extends string>(value: Record<Field, number>, name: string, fields: Field[]): void {
  if (!fields.every((field) => typeof value?.[field] === "number"))
    throw misfit(value, name, `an object with the numbers { ${fields.join(", ")} }`);
}

function record<Field extends string>(
  name: string,
  number: QtType<number>,
  ...fields: Field[]
): QtType<Record<Field, number>> {
  return {
    read(stream) {
      const value = {} as Record<Field, number>;
      for (const field of fields) value[field] = number.read(stream);
      return value;
    },
    write(stream, value) {
      requireFields(value, name, fields);
      for (const field of fields) number.write(stream, value[field]);
    },
  };
}

export const QPoint: QtType<Point> = record("QPoint", qint32, "x", "y");
export const QPointF: QtType<Point> = record("QPointF", double, "x", "y");
export const QSize: QtType<Size> = record("QSize", qint32, "width", "height");
export const QSizeF: QtType<Size> = record("QSizeF", double, "width", "height");
export const QRectF: QtType<Rect> = record("QRectF", double, "x", "y", "width", "height");

/** Qt stores the first and the last pixel, not the size. */
export const QRect: QtType<Rect> = {
  read(stream) {
    const [first, last] = [QPoint.read(stream), QPoint.read(stream)];
    return { ...first, width: last.x - first.x + 1, height: last.y - first.y + 1 };
  },
  write(stream, rect) {
    requireFields(rect, "QRect", ["x", "y", "width", "height"]);
    const { x, y, width, height } = rect;
    for (const edge of [x, y, x + width - 1, y + height - 1]) {
      if (edge !== (edge | 0)) throw outOfRange(JSON.stringify({ x, y, width, height }), "QRect");
      qint32.write(stream, edge);
    }
  },
};
