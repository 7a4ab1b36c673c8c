param([int] $Size)

$ladder = Get-Rows (5 + $Size) {
    param($i, $u, $v)
    $from, $to = $i -le 4 ? ('In A', 'In B', 'A Out', 'B Out')[$i - 1].Split() : ('A', 'B')
    @{ Name = "L$i"; From = $from; To = $to; Reliability = 0.5 + $u / 5; Cost = [Math]::Round($v, 2) }
}
@{ 'Measure-SystemReliability' = @{ InputObject = $ladder } }
