/* Registers the protocols, unless their names are taken.
 *
 * feeds/ finds sentences in datagrams and streams. tracking.c gives each message to the tracker,
 * and keeps its note for later passes. trees/ shows fields, expert info and the Info column, and
 * stats/ the -z tables and Wireshark's views. State changes only on the first pass, so frames may
 * later be dissected in any order, and all state ends with the capture.
 *
 * reader/ is ais_log.so, the Wiretap plugin on top of logs/. unwrap/ is aiswm-unwrap, which reads
 * any capture for aiswm.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "protocols.h"

#include <wsutil/report_message.h>

#include "export_pdus.h"
#include "exports.h"
#include "log_preferences.h"
#include "user_names.h"

int proto_aivdm = -1;
int proto_ais = -1;
int proto_wm = -1;

static const struct {
    int *id;
    const char *name, *short_name, *filter_name;
} protocols[] = {
    {&proto_aivdm, "AIS Sentence", "AIVDM", "aivdm"},
    {&proto_ais, "AIS Message", "AIS", "ais"},
    {&proto_wm, "Waterways Management", "AIS-WM", "ais.wm"},
};

int protocol_of(const char *name)
{
    return g_str_has_prefix(name, "aivdm.")    ? proto_aivdm
           : g_str_has_prefix(name, "ais.wm.") ? proto_wm
                                               : proto_ais;
}

/* Registering a name that is taken aborts Wireshark. */
static bool names_are_free(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(protocols); i++) {
        if (proto_get_id_by_filter_name(protocols[i].filter_name) != -1 ||
            proto_get_id_by_short_name(protocols[i].short_name) != -1 ||
            proto_name_already_registered(protocols[i].name)) {
            report_failure("The AIS Waterways Management plugin is switched off: another plugin "
                           "already has the protocol name \"%s\". Remove one of the two; "
                           "\"tshark -G plugins\" and Help > About > Plugins list their files.",
                           protocols[i].filter_name);
            return false;
        }
    }
    return true;
}

static void register_all(void)
{
    if (!names_are_free())
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(protocols); i++)
        *protocols[i].id = proto_register_protocol(protocols[i].name, protocols[i].short_name,
                                                   protocols[i].filter_name);
    log_preferences_register(proto_aivdm);
    user_names_register();
    reassembly_register();
    payload_register();
    carrier_register();
    datagram_register();
    stream_register();
    undecoded_register();

    trees_register();
    stats_register();
    export_pdus_register();
}

/* Other plugins add to this table at their hand-off, which may come before this one's. It cannot
 * name its protocol, which does not exist yet. */
static void register_table(void)
{
    if (!find_dissector_table("ais.dac_fi"))
        register_dissector_table("ais.dac_fi", "AIS application (100 x DAC + FI)", -1, FT_UINT32,
                                 BASE_DEC);
}

/* All else is done at hand-off, when every other binary plugin has taken its names: one that loaded
 * later and asked for "ais" would abort Wireshark, where this one can step back. */
void plugin_register(void)
{
    static const proto_plugin plugin = {.register_protoinfo = register_table,
                                        .register_handoff = register_all};

    proto_register_plugin(&plugin);
}
