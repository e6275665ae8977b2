/* A survey as one HTML page, which needs no network and no script.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPORT_PAGE_H
#define AISWM_REPORT_PAGE_H

#include "output/output.h"
#include "survey.h"

/* `paths` are those of its inputs. */
void write_page(output *out, const survey *all, char **paths);

#endif
