# Loads the cmdlets with their libraries in a load context of their own, so that another module's
# copy of MathNet.Numerics can neither replace ours nor be replaced by it.

if ($ExecutionContext.SessionState.LanguageMode -ne 'FullLanguage') {
    throw ("ReliabilityOpt can't load its libraries in $($ExecutionContext.SessionState.LanguageMode) mode. " +
        'Use a session in FullLanguage mode, or ask your administrator to trust the module in the policy that sets it.')
}

$isCore = $PSVersionTable.PSEdition -eq 'Core'
$framework = if ($env:RELIABILITYOPT_FRAMEWORK) { $env:RELIABILITYOPT_FRAMEWORK }
elseif ($isCore -and [Environment]::Version.Major -ge 8) { 'net8.0' }
else { 'netstandard2.0' }
if ($framework -notin 'net8.0', 'netstandard2.0') {
    throw "RELIABILITYOPT_FRAMEWORK is '$framework'. Set it to net8.0 or netstandard2.0, or remove it."
}

# An installed module has its libraries in bin; a clone has them in the build's output.
$root = [IO.Path]::GetDirectoryName($PSScriptRoot)
$folder = "$root/bin/$framework", "$root/out/lib/$framework" |
    Where-Object { [IO.File]::Exists("$_/ReliabilityOpt.Cmdlets.dll") } |
    Select-Object -First 1
if (-not $folder) {
    throw "ReliabilityOpt has not been built. Run ./build.ps1 in $root (it needs the .NET 10 SDK), and import it again."
}

$folder = [IO.Path]::GetFullPath($folder)
if ($isCore) {
    # Runspaces that import at the same moment must share one context, or their types would differ.
    $name = "ReliabilityOpt $folder"
    $lock = [string]::Intern($name)
    [Threading.Monitor]::Enter($lock)
    try {
        $context = [Runtime.Loader.AssemblyLoadContext]::All | Where-Object Name -EQ $name | Select-Object -First 1
        if (-not $context) {
            $context = [Runtime.Loader.AssemblyLoadContext]::new($name)
        }

        $loaded = @($context.Assemblies | ForEach-Object { $_.GetName().Name })
        foreach ($library in [IO.Directory]::GetFiles($folder, '*.dll')) {
            if ([IO.Path]::GetFileNameWithoutExtension($library) -notin $loaded) {
                $null = $context.LoadFromAssemblyPath($library)
            }
        }

        $cmdlets = $context.LoadFromAssemblyName([Reflection.AssemblyName]::new('ReliabilityOpt.Cmdlets'))
    }
    finally {
        [Threading.Monitor]::Exit($lock)
    }
}
else {
    $cmdlets = [Reflection.Assembly]::LoadFrom([IO.Path]::Combine($folder, 'ReliabilityOpt.Cmdlets.dll'))
}

# The binary module would outlive this one, and a second import would then find it loaded and export nothing.
$binary = Import-Module -Assembly $cmdlets -PassThru
$ExecutionContext.SessionState.Module.OnRemove = { Remove-Module -ModuleInfo $binary -Force -ErrorAction Ignore }
