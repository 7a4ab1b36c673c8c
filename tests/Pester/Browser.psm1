# Lays out reports and charts in a browser that is already installed, and lists the text that can't be read.

# The path of Chromium, Chrome or Edge, or nothing.
function Find-Browser {
    $names = 'chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge',
    "$env:ProgramFiles/Google/Chrome/Application/chrome.exe",
    "${env:ProgramFiles(x86)}/Microsoft/Edge/Application/msedge.exe",
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'
    Get-Command $names -CommandType Application -ErrorAction Ignore | Select-Object -First 1 -ExpandProperty Source
}

# A report gets a frame for a desktop, one for a phone, and one as wide as A4 within its margins, in its print style.
function Get-Frame([IO.FileInfo] $File) {
    $text = [IO.File]::ReadAllText($File.FullName)
    $media = $File.Extension -eq '.svg' ? @{ desktop = 1280 } : @{ desktop = 1280; phone = 375; paper = 680 }
    foreach ($medium in $media.Keys) {
        $page = $medium -ne 'paper' ? $text :
        $text.Replace('@media screen', '@media speech').Replace('@media print', '@media all')
        "<iframe title='$($File.Name), $medium' data-medium='$medium' width='$($media[$medium])' " +
        "srcdoc=`"$([Net.WebUtility]::HtmlEncode($page))`"></iframe>"
    }
}

# Starts the browser once for all the files. It reads one local page, and can resolve no host.
function Get-LayoutFault([IO.FileInfo[]] $Files, [string] $Folder) {
    $frames = @($Files | ForEach-Object { Get-Frame $_ })
    $script = [IO.File]::ReadAllText("$PSScriptRoot/fixtures/layout.js")
    $page = Join-Path $Folder frames.htm
    [IO.File]::WriteAllText($page, "<!DOCTYPE html><meta charset='utf-8'><script>$script</script><body>$frames")

    # Chromium's sandbox does not start in a container or as root, which is where builds run.
    $options = '--headless', '--no-sandbox', '--disable-gpu', '--hide-scrollbars', '--no-first-run',
    '--disable-background-networking', '--disable-component-update', '--host-resolver-rules=MAP * ~NOTFOUND',
    "--user-data-dir=$(Join-Path $Folder profile)", '--dump-dom', [uri]::new($page, 'Absolute').AbsoluteUri
    $shown = & (Find-Browser) @options 2>$null | Out-String
    $found = [Net.WebUtility]::HtmlDecode([regex]::Match($shown, '(?<=<body>)\{.*\}').Value) | ConvertFrom-Json
    if ($found.frames -ne $frames.Count) {
        throw "The browser laid out $([int] $found.frames) of $($frames.Count) frames."
    }

    $found.faults
}
