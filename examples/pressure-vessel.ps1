# The lightest closed cylinder that holds 50 litres at 2 MPa with a hoop stress of at most 120 MPa.
# It must fit a bay 0.5 m long. The variables are the radius, the length and the wall, in metres.
$problem = @{
    Objective  = {
        param([double] $radius, [double] $length, [double] $wall)
        7850 * 2 * [math]::PI * $radius * ($length + $radius) * $wall
    }
    Inequality = {
        param([double] $radius, [double] $length, [double] $wall)
        2 * $radius / $wall - 120
    }
    Equality   = {
        param([double] $radius, [double] $length, [double] $wall)
        1000 * [math]::PI * $radius * $radius * $length - 50
    }
    Start      = 0.2, 0.4, 0.005
    Min        = 0.01, 0.01, 0.001
    Max        = 1, 0.5, 0.05
}

# The multipliers are the kilograms saved by one more MPa of allowed stress, and by one more litre.
# A further litre adds weight, so its multiplier is negative.
Invoke-AugmentedLagrangian @problem
