/* Reading gsub's replacement string, piece by piece. */
#ifndef FASTSTR_LUA_TEMPLATE_H
#define FASTSTR_LUA_TEMPLATE_H

#include "binding.h"

struct piece {
    enum {
        PIECE_TEXT,         /* `text` */
        PIECE_STRAY,        /* `text`, a byte that a % should not have come before */
        PIECE_SUBJECT,      /* `span` */
        PIECE_OTHER_CAPTURE /* capture `index`, which is a position, unfinished or absent */
    } kind;
    struct text text;
    struct span span;
    unsigned index;
};

/* For a template that is not empty. A % at its very end escapes the NUL that ends every string. */
static ALWAYS_INLINE struct piece take_piece(struct text *template, const struct found *found) {
    const char *start = template->data;
    size_t len = 0;
    while (len < template->len && start[len] != '%')
        len++;
    size_t taken = len ? len : min_size(template->len, 2);
    *template = (struct text){start + taken, template->len - taken};
    if (len)
        return (struct piece){PIECE_TEXT, .text = {start, len}};

    unsigned digit = (unsigned char)start[1] - (unsigned)'0', index = digit - 1;
    if (digit > 9)
        return (struct piece){start[1] == '%' ? PIECE_TEXT : PIECE_STRAY, .text = {start + 1, 1}};
    if (digit == 0 || (digit == 1 && !found->count))
        return (struct piece){PIECE_SUBJECT, .span = found->match};
    if (index < found->count && found->captures[index].end)
        return (struct piece){PIECE_SUBJECT, .span = found->captures[index]};
    return (struct piece){PIECE_OTHER_CAPTURE, .index = index};
}

#endif
