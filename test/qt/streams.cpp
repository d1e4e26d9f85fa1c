// With no argument: writes each sample with Qt's QDataStream under every setting, and prints the line
// "name version byteOrder precision hex". With "verify": reads such lines, and prints those whose bytes
// Qt reads back as the sample. samples.js holds the same samples. With "settings": prints an INI file of
// variants. With "types": prints "version hex name" for a variant of each built-in type.

#include <QtWidgets>
#include <functional>
#include <iostream>
#include <limits>

struct Sample {
    std::function<void(QDataStream &)> write;
    std::function<bool(QDataStream &)> matches;
    int since;
};
static QMap<QString, Sample> samples;

template <class T> static void add(const char *name, T value, int since = 0) {
    const auto matches = [=](QDataStream &in) {
        T read;
        in >> read;
        return read == value;
    };
    samples[name] = {[=](QDataStream &out) { out << value; }, matches, since};
}

struct Badge {
    qint32 level;
    bool operator==(const Badge &other) const { return level == other.level; }
};
Q_DECLARE_METATYPE(Badge)
static QDataStream &operator<<(QDataStream &out, const Badge &badge) { return out << badge.level; }
static QDataStream &operator>>(QDataStream &in, Badge &badge) { return in >> badge.level; }
using Pairs = QMap<int, int>;

// What == does not tell apart: types, nullness and clocks, at every depth.
static QString details(const QVariant &variant) {
    QString text = QString(variant.typeName()) + (variant.isNull() ? " null(" : "(");
    const int type = variant.userType();
    if (type == QMetaType::QVariantList) for (const QVariant &item : variant.toList()) text += details(item);
    if (type == QMetaType::QVariantMap || type == QMetaType::QVariantHash) for (const QVariant &item : variant.toMap()) text += details(item);
    if (type == QMetaType::QStringList) for (const QString &item : variant.toStringList()) text += item.isNull() ? "0" : "1";
    if (type == QMetaType::QString) text += variant.toString().isNull() ? "0" : "1";
    if (type == QMetaType::QByteArray) text += variant.toByteArray().isNull() ? "0" : "1";
    if (type == QMetaType::QDateTime) QDebug(&text) << variant.toDateTime();
    return text + ")";
}

// Old versions lose things themselves, so the measure is what Qt reads from its own bytes.
static void addExact(const char *name, QVariantMap value, int since = 0) {
    const auto matches = [=](QDataStream &in) {
        QBuffer buffer;
        buffer.open(QIODevice::ReadWrite);
        QDataStream own(&buffer);
        own.setVersion(in.version());
        own.setFloatingPointPrecision(in.floatingPointPrecision());
        QVariantMap expected, read;
        own << value;
        buffer.seek(0);
        own >> expected;
        in >> read;
        return read == expected && details(read) == details(expected);
    };
    samples[name] = {[=](QDataStream &out) { out << value; }, matches, since};
}

template <class T> static QVariant nullOf() {
#if QT_VERSION_MAJOR >= 6
    return QVariant(QMetaType::fromType<T>());
#else
    return QVariant(qMetaTypeId<T>(), nullptr);
#endif
}

static const QUuid UUID("{67c8770b-44f1-410a-ab9a-f9b5446f13ee}");

static QVariantMap typedVariants() {
    return {{"badge", QVariant::fromValue(Badge{42})}, {"pairs", QVariant::fromValue(Pairs{{1, 2}})}, {"bits", QBitArray(3, true)},
            {"uint", 4000000000u}, {"double", 2.0}, {"float", 1.5f}, {"short", QVariant::fromValue<short>(-3)}, {"char", QChar('q')},
            {"strings", QStringList{"fig", "plum"}}, {"hash", QVariantHash{{"k", 1}}}, {"chunks", QVariant::fromValue(QByteArrayList{"a", ""})},
            {"url", QUrl("https://example.com/a b?q=1,2;3")}, {"uuid", UUID}, {"date", QDate(2021, 7, 14)}, {"time", QTime(9, 30, 15, 250)},
            {"point", QPoint(1, -2)}, {"pointF", QPointF(0.5, -2)}, {"size", QSize(640, 480)}, {"sizeF", QSizeF(0.5, 2)},
            {"rect", QRect(1, 2, 30, 40)}, {"rectF", QRectF(0.5, 2, 30, 40)}, {"color", QColor(255, 128, 0, 64)}};
}

static void addValueTypes() {
    add("urls", QList<QUrl>{QUrl(QString::fromUtf8("https://example.com/caf\xc3\xa9 1?q=a#b")), QUrl("file:///tmp/x"), QUrl()});
    add("uuids", QList<QUuid>{UUID, QUuid()});
    add("dates", QList<QDate>{QDate(2021, 7, 14), QDate(2000, 2, 29), QDate(1, 1, 1), QDate(-1, 12, 31), QDate(12345, 6, 7), QDate()});
    add("farDates", QList<QDate>{QDate(-2000000000, 1, 1), QDate(2000000000, 12, 31)}, QDataStream::Qt_5_0);
    add("times", QList<QTime>{QTime(9, 30, 15, 250), QTime(0, 0), QTime(23, 59, 59, 999), QTime()});
    add("byDay", QMap<QDate, qint8>{{QDate(12345, 6, 7), 1}, {QDate(2021, 7, 14), 2}, {QDate(), 3}});
    add("points", QList<QPoint>{{1, -2}});
    add("pointsF", QList<QPointF>{{0.5, -2}});
    add("sizes", QList<QSize>{{640, 480}, {}});
    add("sizesF", QList<QSizeF>{{0.5, 2}});
    add("rects", QList<QRect>{{1, -2, 30, 40}, {}});
    add("rectsF", QList<QRectF>{{0.5, -2, 30, 40}});
    add("colors", QList<QColor>{QColor(255, 128, 0, 64), QColor::fromRgba64(1, 2, 3), QColor::fromHsv(120, 255, 10), QColor::fromHsv(-1, 0, 10),
                                QColor::fromHsl(359, 1, 2), QColor::fromCmyk(1, 2, 3, 4), QColor::fromRgbF(1.5, -0.25, 0), QColor()});
    add("chunks", QByteArrayList{"ab", ""});
}

static void addExactVariants(const QDate &day, const QTime &time) {
    qRegisterMetaType<Badge>();
    qRegisterMetaType<Pairs>();
#if QT_VERSION_MAJOR < 6
    qRegisterMetaTypeStreamOperators<Badge>();
    qRegisterMetaTypeStreamOperators<Pairs>("QMap<int,int>");
    QMetaType::registerEqualsComparator<Badge>();
    QMetaType::registerEqualsComparator<Pairs>();
#endif
    addExact("typed", typedVariants());
    addExact("exactNulls", {{"none", QVariant()}, {"string", QString()}, {"empty", QString("")}, {"bytes", QByteArray()},
                            {"strings", QStringList{"", QString(), "a", QString()}}, {"int", nullOf<int>()}, {"size", nullOf<QSize>()},
                            {"list", QVariantList{nullOf<QString>(), QString(""), nullOf<QVariantList>()}}, {"url", QUrl()},
                            {"date", QDate()}, {"time", QTime()}, {"dateTime", QDateTime()}, {"color", QColor()}});
    addExact("exactClocks", {{"utc", QDateTime(day, time, Qt::UTC)}, {"local", QDateTime(day, time)}, {"noDate", QDateTime(QDate(), time, Qt::UTC)},
                             {"offset", QDateTime(day, time, Qt::OffsetFromUTC, -19800)}, {"zone", QDateTime(day, time, QTimeZone("America/New_York"))},
                             {"fixedZone", QDateTime(day, time, QTimeZone(5400))}});
    addExact("exactNumbers", {{"long", QVariant::fromValue<long>(-1)}, {"ulong", QVariant::fromValue<ulong>(1)}, {"qulonglong", 1ull},
                              {"char", QVariant::fromValue<char>('a')}, {"schar", QVariant::fromValue<signed char>(-1)},
                              {"uchar", QVariant::fromValue<uchar>(1)}, {"ushort", QVariant::fromValue<ushort>(1)}});
    addExact("exactHash", {{"hash", QVariantHash{{"a", 1u}, {"b", QStringList{}}, {"c", QVariantHash{{"d", 2.0}, {"e", QString()}}}}}});
}

template <class T> static QList<T> limits() { return {std::numeric_limits<T>::min(), 1, std::numeric_limits<T>::max()}; }

static void addSamples() {
    add("bool", QList<bool>{true, false});
    add("qint8", limits<qint8>());
    add("quint8", limits<quint8>());
    add("qint16", limits<qint16>());
    add("quint16", limits<quint16>());
    add("qint32", limits<qint32>());
    add("quint32", limits<quint32>());
    add("qint64", limits<qint64>());
    add("quint64", limits<quint64>());
    add("float", QList<float>{0.1f, -2.5f, INFINITY});
    add("double", QList<double>{0.1, -0.0, -INFINITY});
    add("strings", QStringList{"", QString::fromUtf8("h\xc3\xa9 \xf0\x9f\x98\x80"), QString(QChar(0xd800)), QString(QChar(0))});
    add("nullString", QString());
    add("bytes", QList<QByteArray>{"", QByteArray("\0\xff", 2)});
    add("nullBytes", QByteArray());

    const QDate day(2021, 7, 4), winter(1969, 12, 31);
    const QTime time(13, 14, 15, 16);
    const QDateTime utc(day, time, Qt::UTC);
    add("utc", QList<QDateTime>{utc, QDateTime(winter, time, Qt::UTC), QDateTime()});
    add("local", QList<QDateTime>{QDateTime(day, time), QDateTime(QDate(2021, 1, 4), time)});
    add("offset", QDateTime(day, time, Qt::OffsetFromUTC, -19800), QDataStream::Qt_5_2);
    add("zones", QList<QDateTime>{QDateTime(day, time, QTimeZone("America/New_York")), QDateTime(day, time, QTimeZone(5400))}, QDataStream::Qt_5_2);

    add("scores", QMap<QString, qint32>{{"bo", -2}, {"al", 1}, {"Cy", 3}, {"", 0}});
    add("huge", QMap<quint64, bool>{{1, true}, {~0ull, false}, {1ull << 63, true}});
    add("nested", QMap<double, QMap<qint64, QStringList>>{{2.5, {{-1, {"x", "y"}}, {7, {}}}}, {-1, {}}});
    add("byBytes", QMap<QByteArray, qint8>{{"\xff", 1}, {"a", 2}, {"ab", 3}});
    add("byDate", QMap<QDateTime, qint8>{{utc, 1}, {utc.addDays(-1), 2}});
    QMultiMap<qint32, QString> multi;
    for (int i = 0; i < 7; i++) multi.insert(i % 3, QString::number(i));
    add("multi", multi);

    add("invalid", QVariant());
    add("variants", QVariantMap{{"bool", true}, {"int", -7}, {"long", -(1ll << 40)}, {"huge", ~0ull}, {"double", 2.5}, {"text", QString("hi")},
                                {"bytes", QByteArray("ab")}, {"date", utc}, {"none", QVariant()},
                                {"list", QVariantList{1, QString("two"), QVariant(), QVariantMap{{"deep", false}}}}});
    add("narrowVariants", QVariantList{4000000000u, 1.5f, QVariant::fromValue<short>(-3), QVariant::fromValue<uchar>(200), QChar('q'),
                                       QStringList{"a"}, QVariantHash{{"k", 1}}, QString()});
    add("nullPointer", QVariant::fromValue(nullptr), QDataStream::Qt_5_0);
    addValueTypes();
    addExactVariants(day, time);
}

static void configure(QDataStream &stream, int version, const std::string &order, const std::string &precision) {
    stream.setVersion(version);
    stream.setByteOrder(order == "big" ? QDataStream::BigEndian : QDataStream::LittleEndian);
    stream.setFloatingPointPrecision(precision == "double" ? QDataStream::DoublePrecision : QDataStream::SinglePrecision);
}

static void writeAll() {
    for (const QString &name : samples.keys())
        for (int version = qMax(7, samples[name].since); version <= QDataStream::Qt_DefaultCompiledVersion; version++)
            for (const std::string order : {"big", "little"})
                for (const std::string precision : {"double", "single"}) {
                    QByteArray bytes;
                    QDataStream out(&bytes, QIODevice::WriteOnly);
                    configure(out, version, order, precision);
                    samples[name].write(out);
                    std::cout << name.toStdString() << ' ' << version << ' ' << order << ' ' << precision << ' ' << bytes.toHex().toStdString() << '\n';
                }
}

static void verify() {
    std::string name, order, precision, hex;
    for (int version; std::cin >> name >> version >> order >> precision >> hex;) {
        if (version > QDataStream::Qt_DefaultCompiledVersion) continue;
        const QByteArray bytes = QByteArray::fromHex(hex.c_str());
        QDataStream in(bytes);
        configure(in, version, order, precision);
        if (samples[name.c_str()].matches(in) && in.status() == QDataStream::Ok && in.atEnd())
            std::cout << name << ' ' << version << ' ' << order << ' ' << precision << ' ' << hex << '\n';
    }
}

static void writeSettings() {
    QTemporaryDir folder;
    QSettings settings(folder.filePath("a.ini"), QSettings::IniFormat);
    QByteArray everyByte;
    for (int i = 0; i < 256; i++) everyByte += char(i) + QByteArray("7f");
    settings.setValue("typed", typedVariants());
    settings.setValue("everyByte", QVariantMap{{"k", everyByte}});
    settings.setValue("unquoted", QVariantMap{{"a", 1}});
    settings.setValue("color", QColor(255, 128, 0, 64));
    settings.setValue("when", QDateTime(QDate(2021, 7, 4), QTime(13, 14, 15, 16), QTimeZone("America/New_York")));
    settings.setValue("colors", QVariantList{QColor(1, 2, 3), QColor(4, 5, 6)});
    settings.setValue("bytes", everyByte);
    settings.setValue("noBytes", QByteArray());
    settings.setValue("withZero", QString::fromUtf8("a\0\xc3\xa9\xe4\xb8\xad, (b)", 12));
    settings.setValue("rect", QRect(-1, 2, 30, 40));
    settings.setValue("size", QSize(640, 480));
    settings.setValue("point", QPoint(3, -4));
    settings.setValue("invalid", QVariant());
    settings.setValue("mixed", QVariantList{QSize(1, 2), "a, b", "@at", "", " c ", 7, QByteArray("x),@y"), QVariant()});
    settings.setValue("single", QVariantList{QPoint(1, 2)});
    settings.setValue("far", QDateTime(QDate(300000, 1, 1), QTime(0, 0), Qt::UTC));
    settings.sync();
    QFile file(settings.fileName());
    if (file.open(QIODevice::ReadOnly)) std::cout << file.readAll().toStdString();
}

static void writeTypes() {
    for (int id = 1; id <= QMetaType::HighestInternalId; id++)
        for (int version = 7; version <= QDataStream::Qt_DefaultCompiledVersion && QMetaType::isRegistered(id) && id != QMetaType::Void; version++) {
#if QT_VERSION_MAJOR >= 6
            const QVariant variant{QMetaType(id)};
#else
            const QVariant variant(id, nullptr);
#endif
            QByteArray bytes;
            QDataStream out(&bytes, QIODevice::WriteOnly);
            out.setVersion(version);
            if (!QMetaType::save(out, id, variant.constData())) break;
            out.device()->seek(0);
            out << variant;
            std::cout << version << ' ' << bytes.toHex().toStdString() << ' ' << QMetaType::typeName(id) << '\n';
        }
}

int main(int argc, char **argv) {
    const QApplication application(argc, argv);
    const std::string mode = argc > 1 ? argv[1] : "";
    addSamples();
    mode == "verify" ? verify() : mode == "settings" ? writeSettings() : mode == "types" ? writeTypes() : writeAll();
}
