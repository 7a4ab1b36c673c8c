param([int] $Size)

$lives = Get-Rows (3 + $Size) {
    param($i, $u, $v)
    @{ Name = "L$i"; Units = 1 + $i % 2; WeibullShape = 1 + $u; WeibullScale = 1000 * $v }
}
@{ 'Get-ReliabilityCurve' = @{ InputObject = $lives; Points = 5 } }
