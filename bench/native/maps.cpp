// Times a C++ map as rows/operations.js times ours: maps CONTENDER KEYS PROBES REMOVED, each a file of doubles.
// It prints a JSON line for each row, with the nanoseconds an operation and the result.

#include <QMap>
#include <absl/container/btree_map.h>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

using Keys = std::vector<double>;

static Keys load(const char *path) {
    Keys keys(std::filesystem::file_size(path) / sizeof(double));
    std::ifstream(path, std::ios::binary).read(reinterpret_cast<char *>(keys.data()), keys.size() * sizeof(double));
    return keys;
}

static int valueOf(QMap<double, int> &map, double key) { return map.value(key); }
static int valueOf(absl::btree_map<double, int> &map, double key) { return map.find(key)->second; }
static int removeKey(QMap<double, int> &map, double key) { return map.remove(key); }
static int removeKey(absl::btree_map<double, int> &map, double key) { return map.erase(key); }

template <class Job> static void timed(const char *row, size_t operations, Job job) {
    const auto start = std::chrono::steady_clock::now();
    const long long result = job();
    const std::chrono::duration<double, std::nano> took = std::chrono::steady_clock::now() - start;
    printf("{\"row\": \"%s\", \"figure\": %f, \"result\": %lld}\n", row, took.count() / operations, result);
}

template <class Map> static void run(const Keys &keys, const Keys &probes, const Keys &doomed) {
    Map map;
    timed("set-1M", keys.size(), [&] {
        for (size_t i = 0; i < keys.size(); i++) map[keys[i]] = int(i);
        return map.size();
    });
    timed("get-1M", probes.size(), [&] {
        long long sum = 0;
        for (double key : probes) sum += valueOf(map, key);
        return sum;
    });
    timed("delete-1M", doomed.size(), [&] {
        long long removed = 0;
        for (double key : doomed) removed += removeKey(map, key);
        return removed;
    });
}

int main(int, char **argv) {
    const auto chosen = std::string(argv[1]) == "Qt" ? run<QMap<double, int>> : run<absl::btree_map<double, int>>;
    chosen(load(argv[2]), load(argv[3]), load(argv[4]));
}
