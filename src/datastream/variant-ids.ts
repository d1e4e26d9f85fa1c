// Qt's names for its built-in types, and the ids that stand for them in a variant under each generation of versions.

import { Versions } from "./versions.js";

/** Stands for the id after which the type's name is written out. */
export const BY_NAME = "";

const numbered = (first: number, names: string): [number, string][] =>
  names.split(/,\s*/).map((name, i) => [first + i, name]);

const CORE = numbered(
  0,
  `Invalid, bool, int, uint, qlonglong, qulonglong, double, QChar, QVariantMap, QVariantList, QString, QStringList,
  QByteArray, QBitArray, QDate, QTime, QDateTime, QUrl, QLocale, QRect, QRectF, QSize, QSizeF, QLine, QLineF, QPoint,
  QPointF, QRegExp, QVariantHash, QEasingCurve`,
);
const MORE_CORE = `void*, long, short, char, ulong, ushort, uchar, float, QObject*, signed char, QVariant, QModelIndex,
  void, QRegularExpression, QJsonValue, QJsonObject, QJsonArray, QJsonDocument, QByteArrayList, QPersistentModelIndex,
  std::nullptr_t, QCborSimpleType, QCborValue, QCborArray, QCborMap`;
const GUI = "QFont, QPixmap, QBrush, QColor, QPalette, QIcon, QImage, QPolygon, QRegion, QBitmap, QCursor";
const MORE_GUI = `QKeySequence, QPen, QTextLength, QTextFormat, QMatrix, QTransform, QMatrix4x4, QVector2D, QVector3D,
  QVector4D, QQuaternion`;

export class Generation {
  readonly names: Map<number, string>;
  readonly ids: Map<string, number>;

  constructor(
    readonly versions: string,
    entries: [number, string][],
  ) {
    this.names = new Map(entries);
    this.ids = new Map(entries.map(([id, name]) => [name, id]));
  }
}

export const GENERATIONS = [
  new Generation("Qt_4_0 to Qt_4_9", [
    ...CORE,
    ...numbered(64, `${GUI}, QSizePolicy, ${MORE_GUI}, QColorSpace`),
    [127, BY_NAME],
    ...numbered(128, MORE_CORE),
  ]),
  new Generation("Qt_5_0 to Qt_5_15", [
    ...CORE,
    ...numbered(30, `QUuid, ${MORE_CORE}`),
    ...numbered(64, `${GUI}, ${MORE_GUI}, QPolygonF, QColorSpace`),
    [121, "QSizePolicy"],
    [1024, BY_NAME],
  ]),
  new Generation(
    "Qt_6_0 and later",
    (
      [
        ...CORE,
        ...numbered(30, `QUuid, ${MORE_CORE}, char16_t, char32_t, QVariantPair`),
        [63, "qfloat16"],
        ...numbered(0x1000, `${GUI}, ${MORE_GUI}, QPolygonF, QColorSpace`),
        [0x2000, "QSizePolicy"],
        [0x10000, BY_NAME],
      ] as [number, string][]
    ).filter(([, name]) => name !== "QRegExp" && name !== "QMatrix"),
  ),
];

export function generationOf(version: number): Generation {
  return GENERATIONS[version < Versions.Qt_5_0 ? 0 : version < Versions.Qt_6_0 ? 1 : 2];
}
