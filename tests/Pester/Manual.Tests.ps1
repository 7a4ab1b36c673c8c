BeforeDiscovery {
    $pages = 'README.md', 'docs/tutorial.md', 'docs/automation.md' | ForEach-Object { @{ Page = $_ } }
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

    It 'links only to files that exist' {
        $pages = Get-ChildItem -LiteralPath "$repository/docs" -Filter *.md -Recurse
        $files = @(Get-Item -LiteralPath "$repository/README.md") + $pages
        $broken = foreach ($file in $files) {
            $prose = [IO.File]::ReadAllText($file.FullName) -replace '(?ms)^```.*?^```|`[^`\n]*`|^    [^\n]*'
            [regex]::Matches($prose, '(?<=\]\()[^):#\s]+(?=[)#])').Value |
                Where-Object { $_ -and -not (Test-Path -LiteralPath "$($file.DirectoryName)/$_") } |
                ForEach-Object { "$($file.Name): $_" }
        }

        $broken | Should -BeNullOrEmpty
    }
}
