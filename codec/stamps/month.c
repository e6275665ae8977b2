/* The names of the months, in the languages of North America and western Europe.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "month.h"

#include "phrase.h"

/* "?" is a letter outside ASCII, in whatever encoding. A name that begins another is left out. */
static const char *const names[12] = {
    " JANUARY JANUARI JANVIER JANEIRO J?NNER ENERO GENNAIO",
    " FEBRUARY FEBRUARI F?VRIER FEVRIER FEBRERO FEBBRAIO FEVEREIRO",
    " MARCH M?RZ MRZ MARS MARZO MAR?O MARTS MAART MRT",
    " APRILE AVRIL ABRIL",
    " MAYO MAIO MAGGIO MEI MAJ",
    " JUNE JUNIO JUNHO JUIN GIUGNO",
    " JULY JULIO JULHO JUILLET LUGLIO",
    " AUGUSTUS AUGUSTI AO?T AOUT AGOSTO",
    " SEPTEMBER SEPTEMBRE SEPTIEMBRE SETTEMBRE SETEMBRO",
    " OCTOBER OKTOBER OCTOBRE OCTUBRE OTTOBRE OUTUBRO",
    " NOVEMBER NOVEMBRE NOVIEMBRE NOVEMBRO",
    " DECEMBER DEZEMBER DESEMBER D?CEMBRE DECEMBRE DICIEMBRE DICEMBRE DEZEMBRO",
};

/* To pass over most words quickly. */
static const char initials[12][4] = {"JEG", "F", "M", "A", "M", "JG",
                                     "JL",  "A", "S", "O", "N", "D"};

int ais_month_take(ais_span *text)
{
    char word[14] = " ";
    size_t length = 1;
    size_t taken = 0;
    int month = -1;

    for (; length < sizeof word - 1; taken++) {
        char next = ais_peek(*text, taken);
        /* A byte from 0xC3 on starts a letter in UTF-8 and is one in Latin-1. */
        if ((unsigned char)next >= 0xC3 && next != '\xE2') {
            word[length++] = '?';
            taken += next == '\xC3' && taken + 1 < text->length;
        } else if (ais_is_letter(next)) {
            word[length++] = ais_upper(next);
        } else {
            break;
        }
    }
    if (length <= 3 || ais_is_one_of(ais_peek(*text, taken), "[]:=\""))
        return -1;
    for (int i = 0; i < 12; i++) {
        if (!ais_is_one_of(word[1], initials[i]) || !strstr(names[i], word))
            continue;
        if (month > 0)
            return -1;
        month = i + 1;
    }
    if (month > 0)
        *text = ais_span_from(*text, taken);
    return month;
}
