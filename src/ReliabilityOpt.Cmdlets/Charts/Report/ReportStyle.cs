namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The look of a report, on screen and on paper. Its colours are those of <see cref="Palette"/>.</summary>
internal static class ReportStyle
{
    public const string Css = """
        body { max-width: 900px; margin: 32px auto; padding: 0 20px; background: #fff; color: #1f2933;
            font: 15px/1.45 Arial, Helvetica, 'Liberation Sans', sans-serif; }
        h1, h2, p, dl, li { overflow-wrap: anywhere; }
        h1 { margin: 0; font-size: 26px; }
        h2, .method > summary { margin: 26px 0 8px; padding-bottom: 4px; border-bottom: 1px solid #e6eaee;
            font-size: 17px; font-weight: bold; break-after: avoid; }
        h3 { font-size: 15px; }
        p, ul { margin: 8px 0; }
        ul { padding-left: 20px; }
        li { margin: 3px 0; }
        .answer { margin-bottom: 12px; font-size: 18px; }
        .note, footer { color: #566270; font-size: 13px; }
        dl { display: flex; flex-wrap: wrap; gap: 10px; margin: 0; }
        dl div { flex: 1 1 auto; padding: 8px 14px; border: 1px solid #b4bdc7; border-radius: 6px; }
        dt { color: #566270; font-size: 12px; }
        dd { margin: 0; font-size: 17px; font-weight: bold; }
        .proved, .doubt { padding: 10px 14px; border-left: 4px solid #0b6aa8; background: #e7f1f9; }
        .doubt { border-color: #c2410c; background: #fdeee4; }
        figure { margin: 0; }
        svg { display: block; width: 100%; height: auto; }
        .narrow { display: none; max-width: 460px; }
        .scroll { overflow-x: auto; }
        table { width: 100%; border-collapse: collapse; font-size: 13px; }
        th, td { padding: 4px 8px; border-bottom: 1px solid #e6eaee; text-align: left; vertical-align: top; }
        th { border-bottom: 2px solid #b4bdc7; vertical-align: bottom; }
        .number { text-align: right; }
        td.number:not(.long) { white-space: nowrap; }
        .long { min-width: 7em; overflow-wrap: anywhere; }
        .total td { border-top: 2px solid #b4bdc7; border-bottom: 0; font-weight: bold; }
        summary { margin: 8px 0; color: #0b6aa8; cursor: pointer; }
        .sign { display: flex; gap: 20px; }
        .sign span { flex: 1; margin-top: 40px; border-top: 1px solid #1f2933; color: #566270; font-size: 12px; }
        footer { margin-top: 20px; break-before: avoid; }
        @media screen and (max-width: 680px) {
          body { margin: 20px auto; padding: 0 14px; }
          h1 { font-size: 22px; }
          .answer, dd { font-size: 16px; }
          .wide, .minor { display: none; }
          .narrow { display: block; }
          figure.scroll svg { width: 760px; }
          figure.scroll::before, .broad::before { content: 'Scroll sideways to see it all.'; color: #566270;
              font-size: 13px; }
          div.scroll { background: linear-gradient(#fff, #fff) right / 16px 100% no-repeat local,
              linear-gradient(to left, #b4bdc7, #fff) right / 14px 100% no-repeat; }
          th, td { padding: 4px; }
        }
        @page { size: A4; margin: 15mm;
          @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); font: 9px Arial, sans-serif; } }
        @media print {
          body { max-width: none; margin: 0; padding: 0; font-size: 12.5px;
              print-color-adjust: exact; -webkit-print-color-adjust: exact; }
          h2, .method > summary { margin-top: 16px; font-size: 15px; }
          .scroll { overflow: visible; }
          .answer, dd { font-size: 14px; }
          table, .note, footer { font-size: 11px; }
          th, td { padding: 3px 5px; }
          svg { max-height: 225mm; }
          .whole, tr, figure { break-inside: avoid; }
          .method:not([open]) { display: none; }
          .printed::details-content { content-visibility: visible; }
          @supports selector(::details-content) { .printed > summary { display: none; } }
        }
        """;
}
