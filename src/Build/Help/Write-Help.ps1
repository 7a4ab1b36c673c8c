<#
.SYNOPSIS
Writes the file that Get-Help reads: the words from docs/reference, and the parameters from the cmdlets themselves.
#>
param([Parameter(Mandatory)] [string] $Path)

$ErrorActionPreference = 'Stop'
$repository = [IO.Path]::GetFullPath("$PSScriptRoot/../../..")
Import-Module "$PSScriptRoot/Pages.psm1"
$module = Import-Module "$repository/ReliabilityOpt.psd1" -PassThru

$commonParameters = @([Management.Automation.Cmdlet]::CommonParameters)
$namespaces = @{
    command = [Xml.Linq.XNamespace] 'http://schemas.microsoft.com/maml/dev/command/2004/10'
    maml    = [Xml.Linq.XNamespace] 'http://schemas.microsoft.com/maml/2004/10'
    dev     = [Xml.Linq.XNamespace] 'http://schemas.microsoft.com/maml/dev/2004/10'
}

function New-Node([string] $Name, [object[]] $Content, [Collections.IDictionary] $Attributes = @{}) {
    $prefix, $local = $Name.Split(':')
    $node = [Xml.Linq.XElement]::new($namespaces[$prefix] + $local)
    foreach ($piece in $Content) { $node.Add($piece) }
    foreach ($key in $Attributes.Keys) { $node.SetAttributeValue($key, $Attributes[$key]) }
    $node
}

function New-Text([string] $Name, [string[]] $Paragraphs) {
    New-Node $Name @(foreach ($paragraph in $Paragraphs) { New-Node maml:para $paragraph })
}

function Get-Section([hashtable] $Page, [string] $Title) {
    $Page.Parts | Where-Object Title -EQ $Title
}

function Get-Paragraph([hashtable] $Section) {
    if ($Section) {
        $Section.Paragraphs
        foreach ($part in $Section.Parts) { "$($part.Title):"; $part.Paragraphs }
    }
}

# Maps each parameter's name to its paragraphs. One heading may name several parameters.
function Get-ParameterText([hashtable] $Page) {
    $texts = @{}
    foreach ($part in (Get-Section $Page Parameters).Parts) {
        [regex]::Matches($part.Title, '(?<=-)\w+').ForEach({ $texts[$_.Value] = $part.Paragraphs })
    }

    $texts
}

function New-Parameter([Management.Automation.CommandParameterInfo] $Parameter, [bool] $IsRequired, [string[]] $Text) {
    $type = ([Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType).Name
    $choices = @($Parameter.Attributes.Where({ $_ -is [ValidateSet] }).ForEach({ $_.ValidValues }))
    $piping = @(
        if ($Parameter.ValueFromPipeline) { 'ByValue' }
        if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' }
    )
    $choiceNodes = @($choices.ForEach({ New-Node command:parameterValue $_ }))
    New-Node command:parameter @(
        New-Node maml:name $Parameter.Name
        New-Text maml:description $Text
        if ($choices) { New-Node command:parameterValueGroup $choiceNodes }
        if ($type -ne 'SwitchParameter') { New-Node command:parameterValue $type @{ required = $true } }
        New-Node dev:type (New-Node maml:name $type)
    ) ([ordered] @{
        required      = $IsRequired
        globbing      = [bool] $Parameter.Attributes.Where({ $_ -is [SupportsWildcards] })
        pipelineInput = $piping ? "true ($($piping -join ', '))" : 'false'
        position      = $Parameter.Position -ge 0 ? $Parameter.Position : 'named'
        aliases       = $Parameter.Aliases ? $Parameter.Aliases -join ', ' : 'none'
    })
}

function New-Example([hashtable] $Example, [int] $Number) {
    New-Node command:example @(
        New-Node maml:title "Example ${Number}: $($Example.Title)"
        New-Node dev:code ($Example.Code -join "`n")
        New-Text dev:remarks (@($Example.Paragraphs) + '')
    )
}

function New-Help([Management.Automation.CmdletInfo] $Cmdlet, [hashtable] $Page) {
    $own = Get-ParameterText $Page
    # The .NET types are declared only for tab completion.
    $outputs = @($Cmdlet.OutputType.Name) -notlike 'ReliabilityOpt.Cmdlets.*'
    $inputType = $Cmdlet.Parameters.ContainsKey('InputObject') ? 'System.Management.Automation.PSObject' : 'None'
    $sets = @(foreach ($set in $Cmdlet.ParameterSets) {
        , @($set.Parameters | Where-Object Name -NotIn $commonParameters)
    })
    $notes = $Page.Parts | Where-Object Title -NotIn Parameters, Input, Output, Examples
    $examples = @((Get-Section $Page Examples).Parts | Where-Object { $_ })
    $links = $Page.Links | Where-Object { $_ -match '^[^:#]+\.md' } | ForEach-Object {
        $file = [IO.Path]::GetFullPath($_.Split('#')[0], "$repository/docs/reference")
        $linkedCmdlet = $module.ExportedCmdlets[[IO.Path]::GetFileNameWithoutExtension($file)]
        $linkedCmdlet.Name ?? [IO.Path]::GetRelativePath($repository, $file).Replace('\', '/')
    }
    $related = @('about_ReliabilityOpt') + $links + "docs/reference/$($Cmdlet.Name).md" | Select-Object -Unique

    New-Node command:command @(
        New-Node command:details @(
            New-Node command:name $Cmdlet.Name
            New-Node command:verb $Cmdlet.Verb
            New-Node command:noun $Cmdlet.Noun
            New-Text maml:description $Page.Paragraphs[0]
        )
        New-Text maml:description @($Page.Paragraphs | Select-Object -Skip 1; (Get-Section $Page Parameters).Paragraphs)
        New-Node command:syntax @(foreach ($set in $sets) {
            $parameterNodes = $set.ForEach({ New-Parameter $_ $_.IsMandatory })
            New-Node command:syntaxItem @(New-Node maml:name $Cmdlet.Name; $parameterNodes)
        })
        New-Node command:parameters @($sets | ForEach-Object { $_ } | Group-Object Name | ForEach-Object {
            $isRequired = $_.Group.Where({ $_.IsMandatory }).Count -eq $sets.Count
            New-Parameter $_.Group[0] $isRequired ($own[$_.Name] ?? $shared[$_.Name])
        })
        New-Node command:inputTypes (New-Node command:inputType @(
            New-Node dev:type (New-Node maml:name $inputType)
            New-Text maml:description (Get-Paragraph (Get-Section $Page Input))
        ))
        New-Node command:returnValues (New-Node command:returnValue @(
            New-Node dev:type (New-Node maml:name ($outputs ? $outputs -join ', ' : 'None'))
            New-Text maml:description (Get-Paragraph (Get-Section $Page Output))
        ))
        New-Node maml:alertSet (New-Text maml:alert @(
            foreach ($note in $notes) { "$($note.Title):"; Get-Paragraph $note }
            (Get-Section $Page Examples).Paragraphs
            "The examples run in the module's examples folder, and the pages below are in its docs folder. " +
                'about_ReliabilityOpt shows how to find both.'
        ))
        New-Node command:examples @(for ($index = 0; $index -lt $examples.Count; $index++) {
            New-Example $examples[$index] ($index + 1)
        })
        New-Node maml:relatedLinks @($related | ForEach-Object {
            New-Node maml:navigationLink (New-Node maml:linkText $_)
        })
    )
}

$shared = Get-ParameterText (Read-Page "$repository/docs/reference/common-parameters.md")
$root = [Xml.Linq.XElement]::new([Xml.Linq.XName] '{http://msh}helpItems')
$root.SetAttributeValue('schema', 'maml')
foreach ($prefix in $namespaces.Keys | Sort-Object) {
    $root.SetAttributeValue([Xml.Linq.XNamespace]::Xmlns + $prefix, $namespaces[$prefix].NamespaceName)
}

foreach ($cmdlet in $module.ExportedCmdlets.Values) {
    $source = "$repository/docs/reference/$($cmdlet.Name).md"
    if (-not (Test-Path -LiteralPath $source)) {
        Write-Warning "$cmdlet has no help, because there is no docs/reference/$cmdlet.md."
        continue
    }

    try { $root.Add((New-Help $cmdlet (Read-Page $source))) }
    catch { throw "docs/reference/$cmdlet.md: $_" }
}

$root.Save($Path)
