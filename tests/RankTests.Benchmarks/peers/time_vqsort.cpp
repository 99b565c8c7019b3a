// Prints the median seconds of Highway's vqsort on keys with their positions. Making the keys is not timed.
// Arguments: the task's name, then a file of raw doubles.
#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <vector>

int main(int, char** arguments) {
  std::vector<int64_t> bits(std::filesystem::file_size(arguments[2]) / 8);
  std::ifstream(arguments[2], std::ios::binary).read(reinterpret_cast<char*>(bits.data()), 8 * bits.size());

  const hwy::Sorter sorter;
  std::vector<hwy::K64V64> pairs(bits.size());
  std::vector<double> seconds;
  for (int round = 0; round < 31; round++) {
    for (size_t i = 0; i < bits.size(); i++) {
      pairs[i].key = bits[i] ^ ((bits[i] >> 63) | INT64_MIN);
      pairs[i].value = i;
    }

    const auto start = std::chrono::steady_clock::now();
    sorter(pairs.data(), pairs.size(), hwy::SortAscending());
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    seconds.push_back(taken.count());
  }

  std::sort(seconds.begin(), seconds.end());
  std::printf("%g\n", seconds[seconds.size() / 2]);
}
