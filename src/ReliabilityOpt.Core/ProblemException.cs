namespace ReliabilityOpt.Core;

/// <summary>Why a problem has no answer. The names are the error ids that users' scripts match on.</summary>
internal enum ErrorKind
{
    InvalidInput,
    Infeasible,
    Unbounded,
    NotSupported,
    LimitExceeded,
    NotConverged,
}

/// <summary>A problem that can't be solved, and the fact that says why.</summary>
internal sealed class ProblemException(ErrorKind kind, Fact fact) : Exception(fact.ToString())
{
    public ProblemException(ErrorKind kind, string message)
        : this(kind, new Statement(message))
    {
    }

    public ErrorKind Kind => kind;

    public Fact Fact => fact;

    public static ProblemException InvalidInput(FormattableString message) => Of(ErrorKind.InvalidInput, message);

    public static ProblemException Infeasible(FormattableString message) => Of(ErrorKind.Infeasible, message);

    public static ProblemException Unbounded(FormattableString message) => Of(ErrorKind.Unbounded, message);

    public static ProblemException NotSupported(FormattableString message) => Of(ErrorKind.NotSupported, message);

    public static ProblemException LimitExceeded(FormattableString message) => Of(ErrorKind.LimitExceeded, message);

    public static ProblemException NotConverged(FormattableString message) => Of(ErrorKind.NotConverged, message);

    /// <summary>An answer that failed the check against its input, and so is withheld.</summary>
    public static ProblemException FailedCheck(FormattableString finding) => NotConverged(
        $"The answer failed its final check and is withheld: {finding}. Please report this, with the table.");

    private static ProblemException Of(ErrorKind kind, FormattableString message) => new(kind, Statement.Of(message));
}
