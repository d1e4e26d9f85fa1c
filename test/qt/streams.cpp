// With no argument: writes each sample with Qt's QDataStream under every setting, and prints the line
// "name version byteOrder precision hex". With "verify": reads such lines, and prints those whose bytes
// Qt reads back as the sample. samples.js holds the same samples.

#include <QtCore>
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
    add("point", QVariant(QPoint(1, 2)));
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

int main(int argc, char **) {
    addSamples();
    argc > 1 ? verify() : writeAll();
}
