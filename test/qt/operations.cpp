// Runs seeded operations on Qt's own maps and prints one JSON line for each: [name, key, other key, value, result].
// Keys appear as indexes into the table on a script's first line. replay.test.js runs the same steps.

#include <QtCore>
#include <cstdio>
#include <limits>
#include <random>

constexpr int KEYS = 2500, STEPS = 4000;

// A key with a part that the order ignores, so that equal keys can be told apart.
struct Tagged {
    int t = 0, id = 0;
    bool operator<(const Tagged &other) const { return t < other.t; }
    bool operator==(const Tagged &other) const { return t == other.t; }
};

// What tells keys apart in the table.
template <class Key> static Key identity(const Key &key) { return key; }
static int identity(const Tagged &key) { return key.id; }

static QJsonValue spell(const Tagged &key) { return QJsonObject{{"t", key.t}, {"id", key.id}}; }
static QJsonValue spell(double key) { return QString::number(key, 'g', 17); }
static QJsonValue spell(qint64 key) { return QString::number(key); }
static QJsonValue spell(const QString &key) {
    QJsonArray units;
    for (QChar unit : key) units.append(unit.unicode());
    return units;
}

static void makeKey(double &key, int i, std::mt19937 &random) {
    using Limits = std::numeric_limits<double>;
    const double edges[] = {0, Limits::infinity(), -Limits::infinity(), Limits::denorm_min(), Limits::lowest()};
    const int whole = int(random() % 200001) - 100000;
    key = i < 5 ? edges[i] : std::ldexp(whole, int(random() % 80) - 40);
}

static void makeKey(qint64 &key, int i, std::mt19937 &random) {
    const qint64 edges[] = {0, -1, std::numeric_limits<qint64>::min(), std::numeric_limits<qint64>::max()};
    const quint64 high = random(), low = random();
    key = i < 4 ? edges[i] : qint64(high << 32 | low) >> (random() % 50);
}

static void makeKey(QString &key, int i, std::mt19937 &random) {
    const ushort units[] = {'a', 'b', 'Z', 0, 0x7f, 0x80, 0xe9, 0x4e2d, 0x7f00, 0xd800, 0xdc00, 0xffff};
    key = i % 3 == 1 ? "/usr/share/a/long/prefix/" : "";
    for (int left = i ? 1 + random() % 11 : 0; left; left--) key += QChar(units[random() % (i % 2 ? 3 : 12)]);
}

static void makeKey(Tagged &key, int i, std::mt19937 &random) { key = {int(random() % (i < 8 ? 3 : 4000)), i}; }

static void print(const QJsonArray &line) { puts(QJsonDocument(line).toJson(QJsonDocument::Compact).constData()); }

template <class Map> class Script {
    using Key = typename Map::key_type;
    static constexpr bool multi = std::is_same_v<Map, QMultiMap<Key, int>>;
    std::mt19937 random{20261221};
    QVector<Key> keys;
    std::map<decltype(identity(Key())), int> indexes;
    int index(const Key &key) { return indexes[identity(key)]; }
    Map map, other;

    template <class Iterator> QJsonValue at(Iterator it) {
        const int rank = int(std::distance(map.constBegin(), typename Map::const_iterator(it)));
        return rank == map.size() ? QJsonArray{rank} : QJsonArray{rank, index(it.key()), it.value()};
    }

    template <class Keys> int digestOfKeys(const Keys &list) {
        QList<int> numbers;
        for (const Key &key : list) numbers.append(index(key));
        return digest(numbers);
    }

    static int digest(const QList<int> &numbers) {
        qint64 sum = numbers.size();
        for (int number : numbers) sum = (sum * 31 + number) % 1000000007;
        return int(sum);
    }

    QJsonValue run(const QString &name, const Key &key, const Key &second, int value) {
        if (name == "insert") return at(map.insert(key, value));
        if (name == "insertOther") return other.insert(key, value), int(other.size());
        if (name == "value") return QJsonArray{map.value(key, -1), map.contains(key), int(map.count(key))};
        if (name == "key") return index(map.key(value, second));
        if (name == "find") return at(map.constFind(key));
        if (name == "bounds") return QJsonArray{at(std::as_const(map).lowerBound(key)), at(std::as_const(map).upperBound(key))};
        if (name == "take") return map.take(key);
        if (name == "remove") return int(map.remove(key));
        if (name == "ends") return map.isEmpty() ? QJsonValue() : QJsonArray{index(map.firstKey()), map.first(), index(map.lastKey()), map.last()};
        if (name == "lists") return QJsonArray{digestOfKeys(map.keys()), digest(map.values()), digestOfKeys(map.keys(value)), digest(other.values())};
        if (name == "equals") return map == other;
        if (name == "copy") return other = map, map.isSharedWith(other);
        if (name == "swapOut") return map.swap(other), other.swap(map), other.clear(), int(map.size());
        if (name == "erase") {
            auto it = map.lowerBound(key);
            for (int left = value % 4; left && it != map.end(); left--) it = map.erase(it);
            return at(it);
        }
        if (name == "stepBack") {
            auto it = map.upperBound(key);
            if (it != map.begin()) (--it).value() = value;
            return at(it);
        }
        if (name == "java") {
#if QT_VERSION_MAJOR >= 6
            std::conditional_t<multi, QMutableMultiMapIterator<Key, int>, QMutableMapIterator<Key, int>> it(map);
#else
            QMutableMapIterator<Key, int> it(map);
#endif
            QJsonArray seen;
            for (int left = 3; left && it.findNext(value); left--) seen.append(index(it.key())), it.remove();
            if (it.hasPrevious()) seen.append(it.previous().value()), it.setValue(value);
            if (it.findPrevious(value + 1)) seen.append(index(it.key()));
            if (it.hasNext()) seen.append(it.peekNext().value());
            return seen;
        }
        if constexpr (multi) {
            if (name == "replace") return at(map.replace(key, value));
            if (name == "pair") return QJsonArray{map.contains(key, value), int(map.count(key, value)), at(map.constFind(key, value))};
            if (name == "removePair") return int(map.remove(key, value));
            if (name == "valuesOf") return QJsonArray{digest(map.values(key)), digestOfKeys(map.uniqueKeys())};
            if (name == "unite") return map.unite(other), other.clear(), int(map.size());
        } else {
            if (name == "subscript") return map[key];
            if (name == "hinted") return at(map.insert(typename Map::const_iterator(map.lowerBound(second)), key, value));
            if (name == "insertMap") return map.insert(other), int(map.size());
#if QT_VERSION_MAJOR < 6
            if (name == "insertMulti") return at(map.insertMulti(key, value));
            if (name == "unite") return map.unite(other), other.clear(), int(map.size());
#endif
        }
        qFatal("no operation %s", qPrintable(name));
    }

public:
    void record(const char *className, const char *kind, const char *extraOperations) {
        QJsonArray table;
        while (keys.size() < KEYS) {
            Key key;
            makeKey(key, keys.size(), random);
            if (indexes.emplace(identity(key), keys.size()).second) keys.append(key), table.append(spell(key));
        }
        print({"script", className, kind, table});
        const QStringList names = (QString("insert ").repeated(16) + "insertOther value key find bounds take remove ends lists equals erase stepBack java " + extraOperations).split(' ');
        for (int step = 0; step < STEPS; step++) {
            QString name = step % 1500 == 700 ? "copy" : step % 1500 == 730 ? "swapOut" : names[random() % names.size()];
            // Uniting with a copy would double the map.
            if (name == "unite" && other.size() > 100) name = "equals";
            // A third of the steps fall on a few keys, which makes long runs of equal ones.
            const int range = random() % 3 ? KEYS : 8;
            const int key = random() % range, value = 1 + random() % 50;
            const int second = name == "key" || name == "hinted" ? random() % KEYS : 0;
            if (name == "remove" && range == 8 && step % 16) name = "take";
            print({name, key, second, value, run(name, keys[key], keys[second], value)});
        }
    }
};

template <class Key> static void recordKind(const char *kind) {
    // Where both maps have a key, insert(map) keeps this map's in Qt 5, as we do, and takes the other's in Qt 6.
    const bool takesOtherKey = QT_VERSION_MAJOR >= 6 && std::is_same_v<Key, Tagged>;
    Script<QMap<Key, int>>().record("QMap", kind, takesOtherKey ? "subscript hinted" : "subscript hinted insertMap");
    Script<QMultiMap<Key, int>>().record("QMultiMap", kind, "replace pair removePair valuesOf unite");
#if QT_VERSION_MAJOR < 6
    Script<QMap<Key, int>>().record("QMap", kind, "subscript insertMulti insertMulti insertMulti insertMulti unite");
#endif
}

int main() {
    recordKind<double>("double");
    recordKind<qint64>("qint64");
    recordKind<QString>("QString");
    recordKind<Tagged>("Tagged");
}
