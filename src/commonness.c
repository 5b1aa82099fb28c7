#include "commonness.h"

/* How common a byte is in prose, code and UTF-8. The digits
 * are a judgement from English letter order and the layout of UTF-8, fitted to no text. A wrong
 * guess costs a few false candidates, so edit them freely. */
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
