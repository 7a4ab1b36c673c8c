<#
.SYNOPSIS
Lints every script and project file. C# is left to the compiler's analyzers and to dotnet format.
#>
using namespace System.Management.Automation.Language

$ErrorActionPreference = 'Stop'
$repository = Split-Path $PSScriptRoot

function Get-LayoutFault([IO.FileInfo] $File) {
    $text = [IO.File]::ReadAllText($File.FullName)
    if (-not $text.EndsWith("`n") -or $text.Contains("`r")) {
        '1: every line must end with a line feed alone.'
    }

    $badLines = Select-String -LiteralPath $File.FullName -Pattern '^ *\t|[ \t]$'
    foreach ($line in $badLines) { "$($line.LineNumber): a tab or a trailing space." }
}

function Get-XmlFault([IO.FileInfo] $File) {
    try { $null = [Xml.Linq.XDocument]::Parse([IO.File]::ReadAllText($File.FullName)) }
    catch [Xml.XmlException] { "$($_.Exception.LineNumber): $($_.Exception.Message)" }
}

function Get-ScriptFault([IO.FileInfo] $File) {
    $errors = $null
    $tree = [Parser]::ParseFile($File.FullName, [ref] $null, [ref] $errors)
    $errors | ForEach-Object { "$($_.Extent.StartLineNumber): $($_.Message)" }

    # Tests pass script blocks such as { param($x) ... } to the cmdlets, as users do.
    $mustType = -not $File.FullName.StartsWith($PSScriptRoot)
    $isChecked = { $args[0] -is [CommandAst] -or $args[0] -is [ParameterAst] -or $args[0] -is [FunctionDefinitionAst] }
    foreach ($node in $tree.FindAll($isChecked, $true)) {
        $line = $node.Extent.StartLineNumber
        if ($node -is [CommandAst] -and $node.GetCommandName() -in $aliases) {
            "${line}: '$($node.GetCommandName())' is an alias."
        }
        elseif ($node -is [FunctionDefinitionAst] -and $node.Name.Split('-')[0] -notin $verbs) {
            "${line}: $($node.Name) does not start with an approved verb."
        }
        elseif ($node -is [ParameterAst] -and $mustType) {
            $types = $node.Attributes.Where({ $_ -is [TypeConstraintAst] })
            if (-not $types) { "${line}: $($node.Name) has no type." }
        }
    }

    if ($hasAnalyzer) {
        $path = [WildcardPattern]::Escape($File.FullName)
        Invoke-ScriptAnalyzer -Path $path -Severity Error | ForEach-Object { "$($_.Line): $($_.Message)" }
    }
}

$aliases = (Get-Alias).Name
$verbs = (Get-Verb).Verb
$hasAnalyzer = [bool] (Get-Module -ListAvailable PSScriptAnalyzer)
$folders = "$repository/src", "$repository/tests", "$repository/examples", "$repository/.ci"
$files = @(Get-ChildItem -LiteralPath $repository -File) + @(Get-ChildItem -LiteralPath $folders -File -Recurse)
$faults = foreach ($file in $files) {
    $found = switch -Regex ($file.Name) {
        '\.ps[md]?1$' { Get-LayoutFault $file; Get-ScriptFault $file }
        '\.(ps1xml|csproj|props)$' { Get-LayoutFault $file; Get-XmlFault $file }
        '^run$' { Get-LayoutFault $file }
    }

    $found | Where-Object { $_ } | ForEach-Object { "$([IO.Path]::GetRelativePath($repository, $file.FullName)):$_" }
}

$faults
if (-not $hasAnalyzer) {
    'PSScriptAnalyzer is not installed and did not run. ' +
        'Scripts were checked for syntax, aliases, verbs, types and layout.'
}

exit [int] [bool] $faults
