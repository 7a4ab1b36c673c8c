using ReliabilityOpt.Benchmarks;

var suites = typeof(ISuite).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(ISuite)))
    .Select(type => (ISuite)Activator.CreateInstance(type)!)
    .OrderBy(suite => suite.Name, StringComparer.Ordinal)
    .Where(suite => args.Length == 0 || suite.Name.Equals(args[0], StringComparison.OrdinalIgnoreCase));

foreach (var suite in suites)
{
    suite.Run([.. args.Skip(1)]);
}
