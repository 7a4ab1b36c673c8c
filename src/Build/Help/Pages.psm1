# Reads a reference page as plain text, with the Markdown parser that PowerShell carries.

# The page's opening and each '## ' section have Paragraphs, Code and Parts, which are their '### ' sections.
function Read-Page([string] $Path) {
    $page = New-Section ''
    $section = $current = $page
    $page.Links = [Collections.Generic.List[string]]::new()
    foreach ($block in (ConvertFrom-Markdown -InputObject ([IO.File]::ReadAllText($Path))).Tokens) {
        $isPowerShell = $block -is [Markdig.Syntax.FencedCodeBlock] -and $block.Info -eq 'powershell'
        if ($block -is [Markdig.Syntax.HeadingBlock]) {
            if ($block.Level -in 2, 3) {
                $current = New-Section (ConvertTo-Line $block.Inline $page.Links)
                if ($block.Level -eq 2) { $page.Parts.Add(($section = $current)) } else { $section.Parts.Add($current) }
            }
        }
        elseif ($isPowerShell -and $section.Title -eq 'Examples') {
            $current.Code.Add($block.Lines.ToString())
        }
        else {
            $paragraphs = ConvertTo-Paragraph $block $page.Links | Where-Object { $_ }
            foreach ($paragraph in $paragraphs) { $current.Paragraphs.Add($paragraph) }
        }
    }

    $page
}

function New-Section([string] $Title) {
    @{
        Title      = $Title
        Paragraphs = [Collections.Generic.List[string]]::new()
        Code       = [Collections.Generic.List[string]]::new()
        Parts      = [Collections.Generic.List[hashtable]]::new()
    }
}

function ConvertTo-Paragraph([object] $Block, [Collections.Generic.List[string]] $Links) {
    if ($Block -is [Markdig.Extensions.Tables.Table]) {
        # Help is wrapped to any width, so a row becomes a list item whose cells carry their headings.
        $rows = @(foreach ($row in $Block) {
            , @(foreach ($cell in $row) { (ConvertTo-Paragraph $cell $Links) -join ' ' })
        })
        foreach ($cells in $rows | Select-Object -Skip 1) {
            $rest = for ($place = 1; $place -lt $cells.Count; $place++) {
                $heading, $text = $rows[0][$place], $cells[$place]
                if ($text) { $cells.Count -eq 2 ? $text : "    ${heading}: $text" }
            }

            $cells.Count -eq 2 ? "- $($cells[0]): $rest" : (@("- $($cells[0])") + $rest) -join "`n"
        }
    }
    elseif ($Block -is [Markdig.Syntax.ListItemBlock]) {
        $marker = $Block.Parent.IsOrdered ? "$($Block.Order). " : '- '
        $paragraphs = @(foreach ($child in $Block) { ConvertTo-Paragraph $child $Links })
        $marker + ($paragraphs -join "`n")
    }
    elseif ($Block -is [Markdig.Syntax.ContainerBlock]) {
        foreach ($child in $Block) { ConvertTo-Paragraph $child $Links }
    }
    elseif ($Block -is [Markdig.Syntax.CodeBlock]) {
        $Block.Lines.ToString() -replace '(?m)^', '    '
    }
    elseif ($Block -is [Markdig.Syntax.ParagraphBlock]) {
        ConvertTo-Line $Block.Inline $Links
    }
}

function ConvertTo-Line([object] $Inline, [Collections.Generic.List[string]] $Links) {
    -join @(foreach ($piece in $Inline) {
        if ($piece -is [Markdig.Syntax.Inlines.LinkInline]) {
            if (-not $piece.IsImage) {
                $Links.Add($piece.Url)
                ConvertTo-Line $piece $Links
            }
        }
        elseif ($piece -is [Markdig.Syntax.Inlines.ContainerInline]) { ConvertTo-Line $piece $Links }
        elseif ($piece -is [Markdig.Syntax.Inlines.LineBreakInline]) { ' ' }
        elseif ($piece -is [Markdig.Syntax.Inlines.LiteralInline]) { $piece.Content.ToString() }
        elseif ($piece -is [Markdig.Syntax.Inlines.CodeInline]) { $piece.Content.ToString() }
        elseif ($piece -is [Markdig.Syntax.Inlines.HtmlEntityInline]) { $piece.Transcoded.ToString() }
        elseif ($piece -is [Markdig.Syntax.Inlines.HtmlInline]) { $piece.Tag }
        else { throw "Help can't show the $($piece.GetType().Name) on line $($piece.Line + 1). Put it in backticks." }
    })
}

Export-ModuleMember -Function Read-Page
