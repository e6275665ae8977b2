/* An option that is a port, perhaps after a host.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "endpoint.h"

#include "codec.h"

bool endpoint_read(const char *text, endpoint *read)
{
    const char *colon = strrchr(text, ':');
    ais_span host = {text, colon ? (size_t)(colon - text) : 0};
    int64_t port = ais_span_number(ais_span_of(colon ? colon + 1 : text));

    if (host.length > 2 && text[0] == '[' && text[host.length - 1] == ']')
        host = (ais_span){text + 1, host.length - 2};
    else if (colon && (host.length == 0 || memchr(host.text, ':', host.length)))
        return false;
    if (port < 0 || port > UINT16_MAX || host.length >= sizeof read->host)
        return false;
    *read = (endpoint){.port = (uint16_t)port};
    memcpy(read->host, host.text, host.length);
    return true;
}
