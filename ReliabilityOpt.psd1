@{
    RootModule             = 'src/ReliabilityOpt.psm1'
    ModuleVersion          = '1.0.0'
    GUID                   = '6f0c2f6e-8f0b-4d55-9a55-3b7c1de4a9c2'
    Author                 = 'The ReliabilityOpt authors'
    CompanyName            = 'The ReliabilityOpt authors'
    Copyright              = '(c) 2026 The ReliabilityOpt authors. MIT licence.'
    Description            = 'Finds the best redundancy, upgrade or spares for the money, and proves it.'
    PowerShellVersion      = '5.1'
    DotNetFrameworkVersion = '4.7.2'
    CompatiblePSEditions   = @('Core', 'Desktop')
    FormatsToProcess       = @(
        'src/Formats/Allocation.Format.ps1xml'
        'src/Formats/Apportionment.Format.ps1xml'
        'src/Formats/Constrained.Format.ps1xml'
        'src/Formats/CutSets.Format.ps1xml'
        'src/Formats/Design.Format.ps1xml'
        'src/Formats/Life.Format.ps1xml'
        'src/Formats/Map.Format.ps1xml'
        'src/Formats/Plant.Format.ps1xml'
        'src/Formats/Redundancy.Format.ps1xml'
        'src/Formats/Spares.Format.ps1xml'
    )
    CmdletsToExport        = @(
        'Export-ReliabilityChart'
        'Export-ReliabilityReport'
        'Get-FullerPolyaMap'
        'Get-LagrangeSumCurve'
        'Get-MinimalCutSet'
        'Get-RedundancyRelaxation'
        'Get-ReliabilityCurve'
        'Get-ReliabilityFrontier'
        'Import-FaultTree'
        'Import-ReliabilityTable'
        'Invoke-AugmentedLagrangian'
        'Invoke-CoolantAllocation'
        'Invoke-EconomicDispatch'
        'Invoke-HierarchicalAllocation'
        'Invoke-ReliabilityApportionment'
        'Invoke-ResourceAllocation'
        'Measure-SpareStock'
        'Measure-SystemReliability'
        'Optimize-EffortSchedule'
        'Optimize-Redundancy'
        'Optimize-SpareStock'
    )
    FunctionsToExport      = @()
    AliasesToExport        = @()
    VariablesToExport      = @()
    PrivateData            = @{
        PSData = @{
            Tags                     = @(
                'Reliability', 'Redundancy', 'Optimization', 'Allocation', 'MTBF', 'RBD', 'Engineering'
                'Availability', 'RAM', 'Spares', 'FaultTree', 'OpenPSA', 'Weibull', 'Network'
                'PSEdition_Core', 'Linux'
            )
            ReleaseNotes             = 'Get-Help about_ReliabilityOpt introduces the module.'
            RequireLicenseAcceptance = $false
        }
    }
}
