/* A breach of a rule, which may come to light long after the message that it is about.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_BREACH_H
#define AISWM_BREACH_H

#include "feature_findings.h"
#include "tracker/faults.h"
#include "tracker/hearing.h"
#include "tracker/note.h"
#include "tracker/period.h"
#include "tracker/store.h"

#define BREACH_TEXT_SIZE 400

/* What the observer is told. It holds during that call. */
struct breach {
    int code;
    const char *text;
    input_place place;
    int64_t time;      /* of the message, or AIS_NO_TIME */
    uint64_t order;    /* sorts the breaches of one rule */
    uint64_t count;    /* over 1 if it also stands for later ones, whose places were not kept */
    const feature *at; /* or NULL */
};

/* What a note keeps instead, where notes are kept. */
struct noted_breach {
    noted_breach *next;
    int code;
    char text[];
};

/* A message that a breach may be reported on. One from mark_of holds until the next message. */
typedef struct {
    input_place place;
    int64_t time;
    uint64_t ordinal;
    message_note *note;   /* NULL unless notes are kept */
    feature_findings *of; /* its feature's, or NULL; read it with mark_findings */
} message_mark;

typedef struct {
    store *notes;
    const observer *watcher;
    period asked;
    GQueue features; /* of feature_findings */
} breach_book;

message_mark mark_of(breach_book *book, const hearing *heard, uint64_t ordinal, message_note *note);

/* Makes `*kept`, which is all zeros or was kept before, a copy that holds until mark_clear. */
void mark_keep(message_mark *kept, const message_mark *from);
void mark_clear(message_mark *kept);

/* As they are known now, or NULL. */
feature_findings *mark_findings(const message_mark *where);
const feature *mark_feature(const message_mark *where);

void breach_raise(const breach_book *book, int code, const message_mark *where, const char *text);

/* Breaches that later input may yet confirm or undo. Without notes it takes bounded memory. Start
 * it as all zeros. */
typedef struct {
    GSList *newest;
    unsigned length;
} held_breaches;

void breach_hold(const breach_book *book, held_breaches *held, int code, const message_mark *where,
                 const char *text);

/* Each of these leaves it empty. */
void held_raise(const breach_book *book, held_breaches *held);
void held_drop(held_breaches *held);
void held_move(held_breaches *into, held_breaches *from);

/* Takes what the input could not show, in words: "transmission, since ...". `kinds` are those that
 * were not looked for at all. */
typedef void (*unchecked_fn)(void *context, fault_set kinds, const char *what_and_why);

#endif
