// A set of blocks for each row of a table, one bit a block.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace capscale {

class BlockSets {
 public:
  using Word = std::uint64_t;
  static constexpr std::size_t kWordBits = 64;

  BlockSets() = default;
  BlockSets(std::size_t rows, std::size_t width)
      : words_((width + kWordBits - 1) / kWordBits), bits_(rows * words_) {}

  std::span<Word> words(std::size_t row) noexcept { return {bits_.data() + row * words_, words_}; }
  std::span<const Word> words(std::size_t row) const noexcept {
    return {bits_.data() + row * words_, words_};
  }

  void insert(std::size_t row, std::size_t block) noexcept {
    words(row)[block / kWordBits] |= Word{1} << (block % kWordBits);
  }
  void insert(std::size_t row, std::span<const Word> blocks) noexcept {
    for (std::size_t w = 0; w < words_; ++w) words(row)[w] |= blocks[w];
  }
  void clear(std::size_t row) noexcept { std::fill_n(words(row).begin(), words_, 0); }
  std::size_t size(std::size_t row) const noexcept {
    std::size_t count = 0;
    for (const Word word : words(row)) count += std::popcount(word);
    return count;
  }

  /// In rising order.
  template <class Visit>
  [[gnu::always_inline]] void each(std::size_t row, Visit visit) const {
    std::size_t first = 0;
    for (Word word : words(row)) {
      for (; word != 0; word &= word - 1) visit(first + std::countr_zero(word));
      first += kWordBits;
    }
  }

 private:
  std::size_t words_ = 0;  // in a row
  std::vector<Word> bits_;
};

}  // namespace capscale
