/** The style of a report. It has one narrow column, which suits both a phone and paper. */
export const REPORT_STYLE = `
* { box-sizing: border-box; margin: 0 }
body { background: #fff; color: #1a2233; font: 16px/1.5 system-ui, sans-serif; -webkit-text-size-adjust: none }
main, article { display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px }
main { max-width: 680px; margin: auto; padding: 20px 14px 40px; overflow-wrap: break-word; print-color-adjust: exact }
h1 { font-size: 26px; line-height: 1.2 }
h2 { margin-top: 16px; font-size: 19px }
h2.body { font-size: 24px }
h3 { font-size: 16px }
p:empty { display: none }
.note, dt, small { color: #596274; font-size: 14px }
.warning { padding: 8px 12px; border-radius: 10px; background: #fdf1da; font-size: 15px }
.verdict { padding: 14px; border-radius: 14px; background: #e4edfb }
.value { color: #1f5fc4; font-size: min(32px, 8.5vw); font-weight: 700; line-height: 1.25 }
article { padding-top: 14px; border-top: 1px solid #dcd9d0 }
figure, li, .verdict { break-inside: avoid }
img { display: block; max-width: 100%; max-height: 480px; border-radius: 8px }
dl { display: grid; grid-template-columns: minmax(6em, 34%) minmax(0, 1fr); gap: 4px 10px; font-size: 15px }
ol, ul { padding-left: 22px }
li { margin-top: 8px }
li b { display: block; padding: 6px 10px; border-radius: 8px; background: #e4edfb; font-weight: 500 }
summary { font-weight: 600 }
.chart { display: grid; grid-auto-flow: dense; grid-template-columns: minmax(0, 1fr) auto; gap: 0 8px; align-items: center }
.chart > span { overflow: hidden; font-size: 13px; text-overflow: ellipsis; white-space: nowrap; direction: rtl; text-align: left }
.chart small { padding-block: 2px; font-size: 12px; line-height: 1.25; text-align: right }
.chart .interval { grid-column: span 2; margin-top: -4px }
.chart b { margin-right: 6px; color: #1a2233 }
.interval { position: relative; height: 34px; background: linear-gradient(#c9ccd3 0 0) center / 100% 2px no-repeat }
.interval * { position: absolute }
.span { top: 12px; min-width: 4px; height: 10px; border-radius: 5px; background: #9ab7e4 }
.span.open { background: linear-gradient(90deg, #9ab7e4 60%, #9ab7e400) }
.best { top: 10px; width: 14px; height: 14px; margin-left: -7px; border-radius: 50%; background: #1f5fc4 }
.accepted { height: 100%; border-left: 2px dashed #8a4d00 }
.scale { padding-bottom: 14px }
.scale .accepted::after { position: absolute; top: 100%; left: -26px; color: #8a4d00; font: 12px system-ui; white-space: nowrap; content: "accepted" }
svg { display: block; max-width: 320px; margin: auto; fill: none; stroke: #1a2233; stroke-width: 1.5 }
svg circle { fill: #e4edfb; stroke: none }
svg .level { stroke-dasharray: 4 4 }
svg .sight { stroke: #1f5fc4 }
svg text { fill: #1a2233; stroke: none; font-size: 12px }
`;
