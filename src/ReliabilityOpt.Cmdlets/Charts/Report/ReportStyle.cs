namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The look of a report, on screen and on paper. Its colours are those of <see cref="Palette"/>.</summary>
internal static class ReportStyle
{
    public const string Css = """
        body { max-width: 900px; margin: 32px auto; padding: 0 20px; background: #fff; color: #1f2933;
            font: 15px/1.45 Arial, Helvetica, 'Liberation Sans', sans-serif; }
        h1, p, dl { overflow-wrap: anywhere; }
        h1 { margin: 0 0 8px; font-size: 26px; }
        h2 { margin: 28px 0 8px; padding-bottom: 4px; border-bottom: 1px solid #e6eaee; font-size: 17px;
            break-after: avoid; }
        .answer { margin: 0 0 16px; font-size: 18px; }
        dl { display: flex; flex-wrap: wrap; gap: 10px; margin: 0; }
        dl div { flex: 1 1 auto; padding: 10px 14px; border: 1px solid #b4bdc7; border-radius: 6px; }
        dt { color: #566270; font-size: 12px; }
        dd { margin: 0; font-size: 17px; font-weight: bold; }
        .proved, .unproved { margin: 0; padding: 10px 14px; border-left: 4px solid #0b6aa8; background: #e7f1f9; }
        .unproved { border-color: #c2410c; background: #fdeee4; }
        svg { display: block; width: 100%; height: auto; }
        section { overflow-x: auto; }
        table { width: 100%; border-collapse: collapse; font-size: 13px; }
        th, td { padding: 4px 8px; border-bottom: 1px solid #e6eaee; text-align: left; vertical-align: top; }
        th { border-bottom: 2px solid #b4bdc7; vertical-align: bottom; }
        .long { min-width: 7em; overflow-wrap: anywhere; }
        .number { text-align: right; }
        th.number { overflow-wrap: break-word; }
        td.number { white-space: nowrap; }
        summary { margin: 8px 0; color: #0b6aa8; cursor: pointer; }
        footer { margin-top: 28px; color: #566270; font-size: 12px; break-before: avoid; }
        @page { margin: 15mm; }
        @media print {
          body { max-width: none; margin: 0; padding: 0; font-size: 13px;
              print-color-adjust: exact; -webkit-print-color-adjust: exact; }
          section { overflow: visible; }
          .answer, dd { font-size: 15px; }
          table { font-size: 11px; }
          th, td { padding: 3px 5px; }
          svg { max-height: 225mm; }
          .whole, tr { break-inside: avoid; }
        }
        """;
}
