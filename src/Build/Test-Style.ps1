# Checks the format of all code and lints the scripts. The C# analyzers run in the compiler.
function Test-Style {
    Invoke-Dotnet format "$Repository/ReliabilityOpt.sln" --verify-no-changes --no-restore --verbosity quiet

    $scripts = @(Get-ChildItem -LiteralPath $Repository -File) + @(Get-ChildItem -LiteralPath "$Repository/src", "$Repository/tests", "$Repository/examples" -File -Recurse) |
        Where-Object Extension -In '.ps1', '.psm1', '.psd1'
    $findings = @($scripts | ForEach-Object { Get-ScriptFinding $_ })
    if (Get-Module -ListAvailable PSScriptAnalyzer) {
        $findings += $scripts | ForEach-Object { Invoke-ScriptAnalyzer -Path $_.FullName -Severity Error } |
            ForEach-Object { "$($_.ScriptPath):$($_.Line): $($_.Message)" }
    }
    else {
        "PSScriptAnalyzer is not installed, so it did not run. $($scripts.Count) scripts were parsed and checked for aliases, types and layout."
    }

    if ($findings) {
        $findings
        throw "The scripts have $($findings.Count) style faults."
    }
}

function Get-ScriptFinding([IO.FileInfo] $Script) {
    $errors = $null
    $tree = [Management.Automation.Language.Parser]::ParseFile($Script.FullName, [ref] $null, [ref] $errors)
    $errors | ForEach-Object { "$Script`:$($_.Extent.StartLineNumber): $($_.Message)" }

    $aliases = (Get-Alias).Name
    $isSource = -not $Script.FullName.StartsWith((Join-Path $Repository tests))
    foreach ($node in $tree.FindAll({ $true }, $true)) {
        if ($node -is [Management.Automation.Language.CommandAst] -and $node.GetCommandName() -in $aliases) {
            "$Script`:$($node.Extent.StartLineNumber): '$($node.GetCommandName())' is an alias."
        }

        if ($isSource -and $node -is [Management.Automation.Language.ParameterAst] -and
            -not $node.Attributes.Where({ $_ -is [Management.Automation.Language.TypeConstraintAst] })) {
            "$Script`:$($node.Extent.StartLineNumber): $($node.Name) has no type."
        }
    }

    Select-String -LiteralPath $Script.FullName -Pattern '^\t|[ \t]$' | ForEach-Object { "$Script`:$($_.LineNumber): a tab or a trailing space." }
}
