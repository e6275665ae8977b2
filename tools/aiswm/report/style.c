/* How a report looks. Colour only repeats what a shape or a word says, and charts are SVG, which
 * is printed even where backgrounds are not.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "style.h"

/* NOLINTBEGIN(bugprone-suspicious-missing-comma): a long rule takes several literals */
static const char *const rules[] = {
    /* Text */
    ":root{color-scheme:only light;--ink:#1c2530;--soft:#55606d;--rule:#d5dae0;--left:132px;"
    "--right:120px}",
    "body{font:14px/1.45 system-ui,'Segoe UI',Roboto,Helvetica,Arial,sans-serif;color:var(--ink);"
    "background:#fff;max-width:1040px;margin:0 auto;padding:24px;overflow-wrap:break-word;"
    "font-variant-numeric:tabular-nums}",
    "h1{font-size:26px;line-height:1.2;margin:0 0 4px}",
    "h2{font-size:20px;margin:36px 0 2px;padding-top:12px;border-top:2px solid var(--ink)}",
    "h3{font-size:15px;margin:20px 0 6px}",
    "h2,h3,.lead,.key{break-after:avoid}",
    "p{margin:4px 0}",
    "a{color:inherit}",
    "code{font-size:12px}",
    ".note,footer{color:var(--soft);font-size:12px}",
    "footer{margin-top:32px;padding-top:8px;border-top:1px solid var(--rule)}",
    "summary{cursor:pointer;margin-top:16px;font-weight:600}",
    ".up{color:#14599c}",
    ".down{color:#b3500a}",

    /* Tables */
    "table{border-collapse:collapse;width:100%;font-size:13px}",
    "th,td{padding:3px 0 3px 10px;text-align:right;border-bottom:1px solid var(--rule)}",
    "th{font-weight:600}",
    "thead th{color:var(--soft);font-size:12px;vertical-align:bottom}",
    "tr>:first-child{padding-left:0;text-align:left}",
    "tr,.finding,.key,footer{break-inside:avoid}",
    ".overview{margin-top:18px;font-size:14px}",
    ".overview th:first-child{overflow-wrap:anywhere}",
    "td small{display:block;color:var(--soft);font-size:10px;line-height:1.1}",
    "table:not(.spread) tbody tr>*{vertical-align:top}",
    ".overview td,.periods td,.periods tbody th,.waits td{white-space:nowrap}",
    ".scroll{overflow-x:auto}",
    ".rows td,.rows th{text-align:left;white-space:nowrap;font-size:12px}",
    ".pair{display:grid;grid-template-columns:1fr 1fr;gap:12px 36px;align-items:start}",
    ".spread tbody th,.spread td{border:0;padding-block:1px;font-weight:400;white-space:nowrap}",
    ".spread thead th{text-align:left;white-space:nowrap}",
    ".spread .bar{width:36%;padding-left:6px}",
    ".bar svg{display:block;width:100%;fill:currentColor}",
    ".finding{margin:8px 0}",
    "ul{margin:2px 0;padding-left:20px}",
    ".finding ul{font-size:12px;color:var(--soft)}",
    ".weight{border:1px solid;border-radius:3px;padding:0 5px;font-size:12px}",
    ".is-warning{color:#8a5200;font-weight:700}",
    ".is-error{color:#b01818;font-weight:700}",

    /* Charts */
    ".chart{break-inside:avoid;margin-bottom:10px}",
    ".plot{display:grid;grid-template-columns:var(--left) minmax(0,1fr) var(--right);"
    "font-size:11px}",
    ".plot>svg{display:block;width:100%;position:relative}", /* its marks reach into the stripes */
    ".plot svg{overflow:visible}",
    ".plot p{margin:0;height:16px;line-height:16px;white-space:nowrap;overflow:hidden;"
    "text-overflow:ellipsis}",
    ".plot>div:first-child{white-space:nowrap}",
    ".plot>div:first-child p{padding-right:10px}",
    ".plot>div:nth-child(3){text-align:right}",
    ".plot i{display:inline-block;width:68%;font-style:normal}",
    ".plot i:first-child{width:26%}",
    ".plot p:nth-child(even){background:#f3f5f7}",
    ".stripe{fill:#345;opacity:.06}",
    ".head{font-weight:600;border-bottom:1px solid var(--soft)}",
    ".day{border-bottom:1px solid #aab2bb;align-items:center;break-inside:avoid}",
    ".head{break-after:avoid}",
    ".gap{font-style:italic;text-anchor:middle;dominant-baseline:central;fill:var(--ink)}",
    ".measure{align-self:center;color:var(--soft)}",
    "text{fill:var(--soft);font-weight:400}",
    ".axis text{text-anchor:middle}",
    ".level{text-anchor:end;dominant-baseline:central}",
    ".grid{fill:#000;opacity:.09}",
    ".middle{fill:#000;opacity:.14}",
    ".unknown{fill:url(#hatch)}",
    ".off-air{fill:url(#cross)}",
    "td .is-error{white-space:normal}",
    ".wide{--left:84px;--right:16px}",
    "#trend h2{margin-top:16px}",
    "#trend h3{margin:10px 0 2px;font-size:13px}",
    ".median{fill:#27476b}",
    ".most{fill:#a9bfd8}",
    ".area{fill:#4f667f;opacity:.35}",
    ".queue{fill:none;stroke:var(--ink);stroke-width:1.3;stroke-linecap:square;"
    "vector-effect:non-scaling-stroke}",
    ".dense .queue{stroke-width:.6}",
    ".dense .area{opacity:.75}",
    ".track,.fixes{fill:none;stroke:#14599c;stroke-width:1.3;stroke-linecap:round;"
    "stroke-linejoin:round;vector-effect:non-scaling-stroke}",
    ".fixes{stroke-width:4}",
    ".stage line{stroke-dasharray:4 2}",
    ".stage text{fill:var(--ink);font-weight:600}",
    ".lack{font-style:italic;margin:10px 0}",
    "line{stroke:currentColor}",
    ".waiting{opacity:.6}",
    ".either{stroke-dasharray:2 2}",
    ".before,.after{fill:var(--ink);font-weight:700;dominant-baseline:central}",
    ".before{text-anchor:end;transform:translateX(-1px)}",
    ".after{transform:translateX(1px)}",
    ".day .passage text{font-size:9px}",
    ".way{fill:currentColor;font-size:7px;dominant-baseline:central;transform:translateX(-16px)}",
    ".key{display:flex;flex-wrap:wrap;gap:2px 16px;list-style:none;padding:0;margin:4px 0 10px;"
    "font-size:12px}",
    ".key svg{vertical-align:-1px}",

    /* On a phone, a feature's name has a line of its own above its figures, less one. */
    "@media screen and (max-width:700px){"
    ":root{--left:88px;--right:88px}body{padding:14px 12px;font-size:13px}h1{font-size:22px}"
    ".minor{display:none}.pair{grid-template-columns:1fr}.plot{font-size:10px}"
    ".days{--left:76px}.wide{--left:72px}table,thead th{font-size:11px}th,td{padding-left:5px}"
    ".overview tr>:nth-child(4){display:none}.overview{font-size:10px}.overview thead "
    "th{font-size:10px;font-weight:400}"
    ".overview tr{display:grid;align-items:start;"
    "grid-template-columns:.9fr 1.3fr 1.3fr .8fr 1.3fr .7fr;"
    "border-bottom:1px solid var(--rule)}.overview tr>*{border:0;padding-left:0;min-width:0}"
    ".overview tr>:first-child{grid-column:1/-1;padding-bottom:0}"
    ".overview thead tr>:first-child{display:none}}",

    "@page{margin:13mm}",
    "@media print{"
    "body{max-width:none;padding:0;zoom:.8}a{text-decoration:none}details{display:none}"
    "h2{margin-top:20px}section+section{break-before:page}}",
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

void put_style(GString *page)
{
    g_string_append(page, "<style>\n");
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++)
        g_string_append_printf(page, "%s\n", rules[i]);
    g_string_append(page, "</style>\n");
}

void put_patterns(GString *page)
{
    g_string_append(
        page, "<svg width=\"0\" height=\"0\" style=\"position:absolute\" aria-hidden=\"true\">"
              "<pattern id=\"hatch\" width=\"6\" height=\"6\" patternUnits=\"userSpaceOnUse\">"
              "<rect width=\"6\" height=\"6\" fill=\"#f4f5f7\"/>"
              "<path d=\"M-1 1l2-2M0 6l6-6M5 7l2-2\" stroke=\"#b4bbc4\"/></pattern>"
              "<pattern id=\"cross\" width=\"8\" height=\"8\" patternUnits=\"userSpaceOnUse\">"
              "<rect width=\"8\" height=\"8\" fill=\"#fdf1f0\"/>"
              "<path d=\"M0 0l8 8M0 8l8-8\" stroke=\"#e5a39e\"/></pattern></svg>\n");
}
