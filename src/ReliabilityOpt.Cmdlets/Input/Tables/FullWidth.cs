namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The wide letters, digits and brackets that East Asian keyboards type.</summary>
internal static class FullWidth
{
    public static char Narrow(char character) => character switch
    {
        >= '！' and <= '～' => (char)(character - '！' + '!'),
        '【' or '〔' => '[',
        '】' or '〕' => ']',
        _ => character,
    };

    public static string Narrow(string text) =>
        text.Any(character => Narrow(character) != character) ? string.Concat(text.Select(Narrow)) : text;
}
