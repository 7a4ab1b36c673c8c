using System.Globalization;
using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Turns a written number into the unit that the solvers use. Powers of ten are applied exactly.</summary>
internal sealed record Unit(int PowerOfTen = 0, double Factor = 1, double Offset = 0)
{
    public static readonly Unit Plain = new();

    public static readonly Unit Percent = new(-2);

    /// <summary>How many of the solvers' units it is.</summary>
    public double Size => Math.Pow(10, PowerOfTen) * Factor;

    public Unit Shifted(int powerOfTen) => this with { PowerOfTen = PowerOfTen + powerOfTen };

    public double Apply(Numeral numeral) => (numeral.Shifted(PowerOfTen).ToDouble() * Factor) + Offset;

    public double Undo(double value) => (value - Offset) / Factor * Math.Pow(10, -PowerOfTen);
}

/// <summary>The units that one kind of column may be given in.</summary>
/// <param name="Examples">For messages.</param>
internal sealed record Units(string Examples, Func<string, Unit?> Lookup)
{
    public const double HoursPerYear = 8760;

    /// <summary>In cubic metres.</summary>
    private const double CubicFoot = 0.3048 * 0.3048 * 0.3048;

    private static readonly (string Name, string Spellings, Unit Unit)[] VolumeFlows =
    [
        ("CFM", "cfm ft³/min ft3/min", new(Factor: CubicFoot / 60)),
        ("m³/h", "m³/h m3/h m^3/h m³/hr m3/hr cmh", new(Factor: 1.0 / 3600)),
        ("m³/min", "m³/min m3/min m^3/min cmm", new(Factor: 1.0 / 60)),
        ("m³/s", "m³/s m3/s m^3/s", Unit.Plain),
        ("L/s", "l/s l/sec lps", new(-3)),
        ("L/min", "l/min lpm", new(-3, 1.0 / 60)),
        ("L/h", "l/h l/hr", new(-3, 1.0 / 3600)),
    ];

    /// <summary>Into hours.</summary>
    public static readonly Units Time = WithPowersOfTen(Of(
        "hours, days or years",
        ("h hr hrs hour hours std stunden heures horas ore saat", Unit.Plain),
        ("kh khr khrs khours thousandhours 1000h 1000hours", new(3)),
        ("millionhours", new(6)),
        ("s sec second seconds", new(Factor: 1.0 / 3600)),
        ("min minute minutes", new(Factor: 1.0 / 60)),
        ("d day days", new(Factor: 24)),
        ("wk week weeks", new(Factor: 168)),
        ("month months", new(Factor: HoursPerYear / 12)),
        ("a y yr yrs year years jahre ans", new(Factor: HoursPerYear))));

    /// <summary>Into failures per hour.</summary>
    public static readonly Units Rate = new("per hour, per year, FPMH or FIT", RateOf);

    public static readonly Units Fraction = Of(
        "% or ppm",
        ("% percent pct", Unit.Percent),
        ("‰", new(-3)),
        ("ppm", new(-6)),
        ("- 0-1 0..1 0to1 fraction probability decimal r q p r(t) β beta", Unit.Plain));

    /// <summary>Into degrees Celsius.</summary>
    public static readonly Units Temperature = Of(
        "°C, °F or K",
        ("c °c ºc ℃ degc celsius", Unit.Plain),
        ("k kelvin", new(Offset: -273.15)),
        ("f °f ºf degf fahrenheit", new(Factor: 5.0 / 9, Offset: -160.0 / 9)));

    /// <summary>Into watts. Only case tells mW from MW.</summary>
    public static readonly Units Power = new("W, kW or mW", text => text switch
    {
        "mW" => new(-3),
        "MW" => new(6),
        _ => Squeeze(text) switch { "w" or "watt" or "watts" => Unit.Plain, "kw" => new(3), _ => null },
    });

    public static readonly Units ThermalResistance =
        Of("K/W or °C/W", ("k/w c/w °c/w ºc/w degc/w", Unit.Plain), ("k/kw °c/kw", new(-3)));

    public static readonly Units Energy =
        Of("eV or kJ/mol", ("ev", Unit.Plain), ("kj/mol", new(Factor: 1 / 96.48533212)));

    public static readonly Units HeatCapacity = Of(
        "J/kg/K or kJ/kg/K",
        ("j/kg/k j/kgk j/kg·k j/(kg·k) j/(kgk)", Unit.Plain),
        ("kj/kg/k kj/kgk kj/kg·k kj/(kg·k) kj/(kgk)", new(3)));

    /// <summary>Into kilograms a second.</summary>
    public static readonly Units MassFlow = Of(
        "kg/s, g/s, kg/min or kg/h",
        ("kg/s", Unit.Plain),
        ("g/s", new(-3)),
        ("kg/min", new(Factor: 1.0 / 60)),
        ("kg/h kg/hr", new(Factor: 1.0 / 3600)));

    /// <summary>Into cubic metres a second.</summary>
    public static readonly Units VolumeFlow =
        Of("CFM, m³/h, L/s or L/min", [.. VolumeFlows.Select(flow => (flow.Spellings, flow.Unit))]);

    /// <summary>Into kilograms a cubic metre.</summary>
    public static readonly Units Density = Of(
        "kg/m³, kg/L or lb/ft³",
        ("kg/m³ kg/m3 kg/m^3 g/l", Unit.Plain),
        ("kg/l g/cm³ g/cm3 g/ml", new(3)),
        ("lb/ft³ lb/ft3", new(Factor: 0.45359237 / CubicFoot)));

    /// <summary>For counts and pure numbers.</summary>
    public static readonly Units None =
        Of("no unit", ("- # n k x no no. ea each off pc pcs units count number β beta 1-10", Unit.Plain));

    private static readonly Regex PerTime = new(
        @"^(failures?|fails?|f|1)?(?<percent>%)?(/|per)"
        + @"(?<scale>million|billion|thousand|1e\d|10\^\d|10*)?(?<time>[a-z]+)\z");

    private static readonly Regex InverseTime = new(@"^(?<time>[a-z]+)(⁻¹|\^?-1)\z");

    private static readonly Regex ScaledUnit = new(@"^[x×]?10\^(?<power>[0-9])(?<unit>.+)\z");

    private static readonly Regex ScaledRate = new(@"^[x×]?(1e|10\^|e)-(?<power>1[0-5]|0?[0-9])(?<rate>.*)\z");

    /// <summary>A list of spellings for each unit, matched without regard to case or spaces.</summary>
    public static Units Of(string examples, params (string Names, Unit Unit)[] units)
    {
        var byName = units.SelectMany(entry => entry.Names.Split(' ').Select(name => (name, entry.Unit)))
            .ToDictionary(entry => entry.name, entry => entry.Unit);
        return new(examples, text => byName.TryGetValue(Squeeze(text), out var unit) ? unit : null);
    }

    /// <summary>The usual spelling of a unit of volume flow; null for any other text.</summary>
    public static string? NameOfVolumeFlow(string text) =>
        VolumeFlow.Lookup(text) is { } unit ? Array.Find(VolumeFlows, flow => flow.Unit == unit).Name : null;

    /// <summary>Also takes each unit after a power of ten, as in 10³ h.</summary>
    private static Units WithPowersOfTen(Units units) => new(units.Examples, text => units.Lookup(text)
        ?? (ScaledUnit.Match(Squeeze(text)) is { Success: true } scaled
            ? units.Lookup(scaled.Groups["unit"].Value)?.Shifted(PowerOf(scaled))
            : null));

    private static int PowerOf(Match scaled) => int.Parse(scaled.Groups["power"].Value, CultureInfo.InvariantCulture);

    private static string Squeeze(string text) => string.Concat(Superscripts.WithCarets(text)
        .Where(character => !char.IsWhiteSpace(character) && character != '_').Select(Header.Fold));

    private static Unit? RateOf(string text)
    {
        string name = InverseTime.Replace(Squeeze(text).Replace(",", ""), "/${time}");
        if (ScaledRate.Match(name) is { Success: true } scaled)
        {
            var rate = scaled.Groups["rate"].Length == 0 ? Unit.Plain : RateOf(scaled.Groups["rate"].Value);
            return rate?.Shifted(-PowerOf(scaled));
        }

        if (PerTime.Match(name) is { Success: true } per && Time.Lookup(per.Groups["time"].Value) is { } time)
        {
            int zeros = per.Groups["scale"].Value switch
            {
                "" => 0,
                "thousand" => 3,
                "million" => 6,
                "billion" => 9,
                var scale when scale.Contains('e') || scale.Contains('^') => scale[^1] - '0',
                var scale => scale.Length - 1,
            };
            return new(-zeros - time.PowerOfTen - (per.Groups["percent"].Success ? 2 : 0), 1 / time.Factor);
        }

        return name switch
        {
            "fph" => Unit.Plain,
            "fpmh" or "f/mh" or "/mh" or "1/mh" => new(-6),
            "fit" or "fits" => new(-9),
            "fpy" => new(Factor: 1 / HoursPerYear),
            _ => null,
        };
    }
}
