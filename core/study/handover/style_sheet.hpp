// The report's look on a screen, a phone and A4 paper. The sites' colours are those of Okabe and
// Ito without yellow and black, and three of Paul Tol's, which colour-blind readers can tell apart.
#pragma once

namespace capscale {

constexpr const char* kReportStyle = R"(
html{color:#1f2629;background:#fff;font:15px/1.5 system-ui,sans-serif;print-color-adjust:exact;-webkit-print-color-adjust:exact}
body{max-width:50rem;margin:2.5rem auto;padding:0 1rem;overflow-wrap:break-word}
h1,h2,h3{line-height:1.25;font-weight:600;break-after:avoid}
h1{font-size:1.9rem;margin:0}
h2{font-size:1.3rem;margin:2.2rem 0 .7rem;padding-bottom:.3rem;border-bottom:2px solid #0b6e69}
h3,caption{font-size:1rem;font-weight:600;text-align:left;margin:0}
caption{padding:.3rem 0;break-after:avoid}
p,ul,figure{margin:.6rem 0}
ul{padding-left:1.2rem}
li{margin:.25rem 0}
a{color:inherit;text-decoration-color:#9aa5a9}
small,.note,.legend,thead{color:#586266;font-size:.85rem;font-weight:400}
small{display:block;line-height:1.3}
.table{overflow-x:auto;margin:.8rem 0}
table{width:100%;border-collapse:collapse;font-size:.93rem;font-variant-numeric:tabular-nums}
th,td{padding:.3rem .45rem;border-bottom:1px solid #dcdfdf;text-align:right;vertical-align:top}
td{white-space:nowrap}
th{font-weight:500}
thead th{vertical-align:bottom;border-color:#586266;word-break:keep-all}
th:first-child{text-align:left;padding-left:0;position:sticky;left:0;background:#fff}
.comparison th:first-child{min-width:9.5rem}
.words{text-align:left;white-space:normal;min-width:11rem}
b{font-weight:600}
.narrow{display:none}
tr,figure,li,.together{break-inside:avoid}
.definitions{position:absolute;width:0;height:0}
.map,.curve{display:block;width:100%;max-width:44rem;box-sizing:border-box;font-size:11px}
.map{border:1px solid #dcdfdf}
.map text{fill:#1f2629;stroke:#fff;stroke-width:3px;stroke-linejoin:round;paint-order:stroke}
.curve text{fill:#586266}
.maps{display:grid;grid-template-columns:1fr 1fr;gap:0 1rem}
.maps figure{min-width:0;margin:.3rem 0}
.maps .legend{align-content:center;break-before:auto}
.maps .legend:nth-child(odd){grid-column:span 2}
.maps .map{font-size:17px}
.legend{display:flex;flex-wrap:wrap;align-items:center;gap:0 1rem;list-style:none;padding:0;margin:.3rem 0;break-before:avoid}
.legend li{margin:0}
.legend svg{width:1.6em;height:1.6em;vertical-align:middle;margin-right:.2em}
.swatch{display:inline-block;width:.75em;height:.75em;margin-right:.45em;background:currentColor}
use{fill:currentColor}
.leg,.dot{fill:none;stroke:currentColor;stroke-linecap:round}
.leg{stroke-width:.9;opacity:.55}
.dot{stroke-width:7}.moved{stroke-width:10}.fine{stroke-width:4}.fine.moved{stroke-width:6}
.link{stroke:#6c777c;opacity:.75}
.added{stroke:#0072b2;opacity:1}
.dropped{stroke:#d55e00;stroke-dasharray:2 4;opacity:1}
.resized{stroke:#e69f00;stroke-dasharray:12 2;opacity:1}
.rule{stroke:#dcdfdf}
.upper{stroke:#b44a06;stroke-width:2;fill:#b44a06}
.lower{stroke:#0b62a8;stroke-width:1.5;fill:#fff}
path.upper,path.lower{fill:none}
path.lower{stroke-dasharray:5 4}
.c0{color:#1f2629}.c1{color:#0072b2}.c2{color:#e69f00}.c3{color:#009e73}.c4{color:#cc79a7}
.c5{color:#56b4e9}.c6{color:#d55e00}.c7{color:#332288}.c8{color:#999933}.c9{color:#882255}
@media screen and (max-width:36rem){
table{font-size:.82rem}table small,thead{font-size:.76rem}th,td{padding:.3rem}th:first-child{min-width:6rem}
body{margin:1.2rem auto}h1{font-size:1.5rem}.maps,.narrow{display:block}.map,.curve{font-size:17px}
}
@page{size:A4;margin:16mm 15mm;@bottom-right{content:counter(page);font:9pt sans-serif}}
@media print{
html{font-size:9.5pt}body{max-width:none;margin:0;padding:0}a{text-decoration:none}
.table{overflow:visible}th:first-child{position:static}.map{max-width:132mm;font-size:13px}
.curve{max-width:150mm}.table:not(.comparison){break-inside:avoid}th,td{padding-block:.2rem}
}
)";

}  // namespace capscale
