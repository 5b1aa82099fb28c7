#include "cost.h"
#include "../base/u64.h"

/* How common each byte is in prose, code and UTF-8. The digits are a judgement from English letter
 * order and the layout of UTF-8, fitted to no text, so edit them freely. */
/* clang-format off */
const char faststr_commonness_digits[256 + 1] =
    "6000000005600400" "0000000000000000" /* controls */
    "9242212455436564" "5554444444443431" /*  !"#$%&'()*+,-./ 0123456789:;<=>? */
    "1434443334223444" "4144432322132315" /* @ABCDEFGHIJKLMNO PQRSTUVWXYZ[\]^_ */
    "1866786678357688" "6288865646232310" /* `abcdefghijklmno pqrstuvwxyz{|}~  */
    "6665555555555555" "4444444444444444" /* continuation bytes: each script's capitals, */
    "4444444444444444" "6555565565666666" /* where it has them, tend to lie in 90..AF */
    "0077777777777799" "9977777799777777" /* two-byte leads */
    "9989999988888887" "7111100000000004"; /* longer leads */
/* clang-format on */

float faststr_set_chance(const faststr_byteset *set) {
    /* A text uses few of the bytes above ASCII, whichever its script, so each counts for little. */
    size_t above_ascii =
        count_bits(u64_load(set->rows + 16, 8)) + count_bits(u64_load(set->rows + 24, 8));
    float sum = (float)above_ascii / 1024;
    for (unsigned low = 0; low < 16; low++)
        for (unsigned highs = set->rows[low]; highs; highs &= highs - 1)
            sum += byte_chance((uint8_t)(lowest_bit(highs) << 4 | low));
    return sum / (sum + 0.5F); /* the guesses add up to more than 1, and this stays below it */
}

float faststr_chance_in_script(const uint8_t *spelling, size_t at, enum encoding encoding) {
    /* From here on, a script has too many characters for one high byte. */
    enum { FIRST_CJK = 0x3000 };
    const float shared_by_script = 0.45F, one_of_an_alphabet = 0.02F;
    uint8_t byte = spelling[at];
    if (encoding == UTF16) {
        uint32_t unit = unit_at(spelling + at - at % 2);
        if (at % 2 != IS_BIG_ENDIAN && unit < FIRST_CJK)
            return shared_by_script;
        return unit < 0x80 ? byte_chance(byte) : one_of_an_alphabet;
    }
    if (encoding == LATIN1 || byte < 0x80)
        return byte_chance(byte);
    return is_continuation(byte) ? 2 * byte_chance(byte) : shared_by_script;
}
