BeforeDiscovery {
    $tasks = 'tutorial', 'plant', 'networks', 'fault-trees', 'spares', 'uncertainty', 'reports', 'automation'
    $pages = @('README.md') + $tasks.ForEach({ "docs/$_.md" }) | ForEach-Object { @{ Page = $_ } }
}

BeforeAll {
    Import-Module "$PSScriptRoot/Documents.psm1"
    $repository = [IO.Path]::GetFullPath("$PSScriptRoot/../..")
}

Describe 'The manual' {
    It 'runs as written in <Page>, and prints what it shows' -ForEach $pages {
        # Blocks that need other machines are run by the remoting tests.
        $blocks = @(Get-CodeBlock $Page | Where-Object Code -NotMatch 'New-PSSession')
        $blocks | Should -Not -BeNullOrEmpty
        $printed = @(Invoke-InExampleFolder $blocks.Code)
        for ($index = 0; $index -lt $blocks.Count; $index++) {
            # A page may wrap lines, and put '...' for what it leaves out.
            $actual = $printed[$index] -replace '\s+', ' '
            $shown = $blocks[$index].Shown -split '\n|\.\.\.|…' -replace '\s+', ' ' | ForEach-Object Trim
            $missing = $shown.Where({ -not $actual.Contains($_) })
            $missing | Should -BeNullOrEmpty -Because "it prints`n$($printed[$index])"
        }
    }

    It 'has a demo that answers each of its questions, with no warning' {
        $demo = "$repository/examples/Demo.ps1"
        $printed = Invoke-InExampleFolder "& '$($demo.Replace("'", "''"))'"
        $answers = $printed -split '(?m)^=== ' | Select-Object -Skip 1
        $answers | Should -HaveCount @(Select-String -LiteralPath $demo -Pattern '^ +Show-Step').Count
        $answers.Where({ $_ -notmatch '(?m)^ *-{4}' }) | Should -BeNullOrEmpty -Because 'each prints a table'
        $printed | Should -Not -Match 'WARNING'
    }

    It 'links only to files and headings that exist' {
        function Get-Anchor([string] $Path) {
            $headings = [regex]::Matches([IO.File]::ReadAllText($Path), '(?m)(?<=^#+ ).+').Value
            $headings -replace '[^\w -]' -replace ' ', '-'
        }

        $pages = Get-ChildItem -LiteralPath "$repository/docs" -Filter *.md -Recurse
        $files = @(Get-Item -LiteralPath "$repository/README.md") + $pages
        $broken = foreach ($file in $files) {
            $prose = [IO.File]::ReadAllText($file.FullName) -replace '(?ms)^```.*?^```|`[^`\n]*`|^    [^\n]*'
            foreach ($link in [regex]::Matches($prose, '(?<=\]\()[^):\s]+(?=\))')) {
                $name, $anchor = $link.Value -split '#'
                $path = if ($name) { "$($file.DirectoryName)/$name" } else { $file.FullName }
                if (-not (Test-Path -LiteralPath $path) -or ($anchor -and $anchor -notin (Get-Anchor $path))) {
                    "$($file.Name): $link"
                }
            }
        }

        $broken | Should -BeNullOrEmpty
    }
}
