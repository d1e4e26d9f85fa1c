import { QDate, QTime } from "./calendar.js";
import { QColor } from "./color.js";
import { listOf, mapOf, multiMapOf } from "./containers.js";
import { QDateTime } from "./date-time.js";
import { QPoint, QPointF, QRect, QRectF, QSize, QSizeF } from "./geometry.js";
import { QUrl, QUuid } from "./identifiers.js";
import { bool, double, float, qint16, qint32, qint64, qint8, quint16, quint32, quint64, quint8 } from "./numbers.js";
import { QByteArray, QString } from "./text.js";
import { QByteArrayList, QStringList, QVariantMap, variant } from "./variant.js";

export { QDataStreamError } from "./error.js";
export { QVariant } from "./qvariant.js";
export { parseSettingsVariant } from "./settings.js";
export { QDataStream, type QDataStreamOptions, type QtType, type VariantTypes } from "./stream.js";
export type { AnyVariant, Variant, VariantInput } from "./variant.js";

/** Qt's types, for `QDataStream.read` and `write`. */
export const qt = Object.freeze({
  bool,
  qint8,
  quint8,
  qint16,
  quint16,
  qint32,
  quint32,
  qint64,
  quint64,
  float,
  double,
  QString,
  QByteArray,
  QDate,
  QTime,
  QDateTime,
  QUrl,
  QUuid,
  QPoint,
  QPointF,
  QSize,
  QSizeF,
  QRect,
  QRectF,
  QColor,
  QStringList,
  QByteArrayList,
  QVariant: variant,
  QVariantMap,
  QList: listOf,
  QMap: mapOf,
  QMultiMap: multiMapOf,
});
