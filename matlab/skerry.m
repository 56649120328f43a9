function [result, status] = skerry(study, varargin)
%SKERRY Response of a nonlinear oscillator, and its worst case under parameter tolerances.
%   RESULT = SKERRY(STUDY) computes a study, and returns the fields of result.json as a struct.
%   STUDY is the name of a study file, or a struct with the tables and keys of one:
%
%       study.model.equations = "q'' + c*q' + q + q^3 = F*cos(w*t)";
%       study.model.frequency = 'w';
%       study.parameters = struct('c', 0.1, 'F', 0.2);
%       study.sweep = struct('parameter', 'w', 'range', [0.5 2]);
%       study.metric.expression = 'q';
%       study.uncertainty = struct('parameters', {{'c', 'F'}}, 'radius', 0.1);
%       result = skerry(study);
%
%   Matrices, directions and tensors may be dense or sparse, and the equations a cell of lines.
%   An empty value leaves its key out. Use a containers.Map for keys that a struct cannot have.
%
%   SKERRY(STUDY, NAME, VALUE, ...) gives options of the command line, such as 'time_limit', 60 or
%   'set', struct('F', 0.3). Files are left only with 'out', FOLDER.
%   SKERRY(STUDY, 'verify', NAME, VALUE, ...) runs that command in place of run, and so does 'optimise'.
%
%   [RESULT, STATUS] = SKERRY(...) also gives the exit status: 0 if the result is complete and
%   within the limit, 3 if it is partial, 4 if it is over the limit. Without STATUS, those two are
%   the warnings skerry:partial and skerry:limit. Bad input is the error skerry:input.
%
%   The program is the one in SKERRY_LAUNCHER, else the one that came with this file, else the
%   skerry on the search path.

if nargin < 1 || ~(is_text(study) || (isstruct(study) && isscalar(study)))
    error('skerry:input', 'give the study as a struct, or as the name of a study file');
end
[command, out, options] = read_options(varargin);

scratch = tempname();
cleanup = onCleanup(@() remove_folder(scratch));
if isempty(out)
    out = scratch;
end

if isstruct(study)
    % The study stays beside the results, whose report quotes commands that run it again.
    [~, unique_name] = fileparts(scratch);
    folder = fullfile(out, ['study-' unique_name]);
    file = fullfile(folder, 'study.toml');
    made = out;
    if isfolder(out)
        made = folder;
    end
    make_folder(folder);
    try
        [lines, keys] = write_table(study, {}, folder);
        write_lines(file, lines);
    catch fault
        discard(folder, made);
        rethrow(fault);
    end
else
    file = absolute(char(study));
end

words = cellfun(@quoted, [{launcher(), command, file, ['--out=' out]}, options], ...
    'UniformOutput', false);
% On Windows, a line that starts with a quote would lose its first and last ones.
[status, said] = system([repmat('call ', 1, ispc()), strjoin(words, ' '), ' 2>&1']);
said = regexprep(strtrim(said), '^skerry: ', '');

if ~any(status == [0 3 4])
    if isstruct(study)
        said = with_keys(said, file, keys);
        discard(folder, made);
    end
    if status == 2
        error('skerry:input', '%s', said);
    end
    error('skerry:failed', '%s', said);
end

stored = load(fullfile(out, 'result.mat'));
result = stored.result;
if nargout < 2 && status ~= 0
    ids = {'skerry:partial', 'skerry:limit'};
    warning(ids{status - 2}, '%s', strjoin(result.summary(:)', newline()));
end
end

function [command, out, words] = read_options(given)
command = 'run';
out = '';
words = {};
if mod(numel(given), 2) == 1
    command = given{1};
    given(1) = [];
end
if ~is_text(command) || ~all(cellfun(@is_text, given(1:2:end)))
    error('skerry:input', 'give the options as pairs of a name and a value');
end
command = char(command);
if ~any(strcmp(command, {'run', 'verify', 'optimise'}))
    error('skerry:input', '"%s" is not run, verify or optimise, nor an option with a value', command);
end
for i = 1:2:numel(given)
    option = ['--' strrep(char(given{i}), '_', '-')];
    value = given{i + 1};
    if strcmp(option, '--out') && is_text(value)
        out = absolute(char(value));
    elseif islogical(value) && isscalar(value)
        words = [words, repmat({option}, 1, value)]; %#ok<AGROW>
    elseif is_table(value)
        [names, values] = entries(value);
        for j = 1:numel(names)
            words{end + 1} = [option '=' names{j} '=' plain(values{j}, option)]; %#ok<AGROW>
        end
    else
        words{end + 1} = [option '=' plain(value, option)]; %#ok<AGROW>
    end
end
end

function text = plain(value, place)
if is_text(value)
    text = char(value);
elseif isnumeric(value) && isscalar(value) && isreal(value)
    text = number(value);
else
    error('skerry:input', '%s: give text or one real number', place);
end
end

function [lines, keys] = write_table(table, path, folder)
% The lines of a study file, and for each its key. Every key is passed on, and none is judged.
lines = {};
keys = {};
[names, values] = entries(table);
for i = 1:numel(names)
    here = [path, names(i)];
    if is_table(values{i})
        [more, their_keys] = write_table(values{i}, here, folder);
    else
        key = strjoin(here, '.');
        start = strjoin(cellfun(@toml_key, here, 'UniformOutput', false), '.');
        more = strsplit([start ' = ' write_value(values{i}, key, folder)], newline(), ...
            'CollapseDelimiters', false);
        their_keys = repmat({key}, size(more));
    end
    lines = [lines, more]; %#ok<AGROW>
    keys = [keys, their_keys]; %#ok<AGROW>
end
end

function text = write_value(value, key, folder)
matches = @(pattern) ~isempty(regexp(key, pattern, 'once'));
takes_file = matches('^model\.(xpp|(matrices|tensors)\.[^.]+)$|\.file$');
is_direction = matches('^model\.directions\.[^.]+$');
if isnumeric(value) && (takes_file || is_direction)
    % A MAT file keeps every digit, and what is wrong with a matrix is for the program to say.
    name = [regexprep(key, '[^\w.]', '_') sprintf('-%d.mat', numel(dir(folder)))];
    matrix = double(value(:, :)); %#ok<NASGU> a tensor is unfolded
    save(fullfile(folder, name), 'matrix', '-v6');
    text = toml_string(name);
    if is_direction
        text = ['{file = ' text '}'];
    elseif matches('^model\.matrices\.[^.]+$')
        text = ['{file = ' text ', symmetric = false}'];  % whole, even if it is triangular
    end
elseif is_text(value) && takes_file
    text = toml_string(absolute(char(value)));
elseif strcmp(key, 'model.equations') && (ischar(value) || iscellstr(value) || isstring(value))
    rows = cellstr(value);
    rows = regexp(strjoin(rows(:)', newline()), '\r?\n', 'split');
    rows = cellfun(@escaped, rows, 'UniformOutput', false);
    text = ['"""' newline() strjoin(rows, newline()) '"""'];
else
    text = toml_value(value, key);
end
end

function text = toml_value(value, key)
if is_text(value)
    value = char(value);
    file = regexp(value, '^.+\.[A-Za-z]\w*(?=(:[^:/\\]+)?$)', 'match', 'once');
    if ~strcmp(key, 'title') && ~isempty(file) && isfile(absolute(file))
        value = absolute(value);
    end
    text = toml_string(value);
elseif is_table(value)
    [names, values] = entries(value);
    pairs = cellfun(@(name, item) [toml_key(name) ' = ' toml_value(item, key)], names, values, ...
        'UniformOutput', false);
    text = ['{' strjoin(pairs, ', ') '}'];
elseif ~(iscell(value) || isstruct(value) || isstring(value) || isreal(value)) || ~ismatrix(value)
    error('skerry:input', '%s: give text, real numbers, a cell or a struct', key);
elseif isscalar(value) && islogical(value)
    text = mat2str(full(value));
elseif isscalar(value) && isnumeric(value)
    text = number(value);
else
    if ischar(value)
        items = cellstr(value);
    elseif ~isvector(value)
        items = arrayfun(@(row) value(row, :), 1:size(value, 1), 'UniformOutput', false);
    elseif iscell(value)
        items = value;
    else
        items = arrayfun(@(i) value(i), 1:numel(value), 'UniformOutput', false);
    end
    items = cellfun(@(item) toml_value(item, key), items(:)', 'UniformOutput', false);
    text = ['[' strjoin(items, ', ') ']'];
end
end

function text = number(value)
value = full(double(value));
text = lower(sprintf('%.15g', value));
if str2double(text) ~= value
    text = lower(sprintf('%.17g', value));
end
end

function text = toml_key(name)
text = name;
if isempty(regexp(name, '^[A-Za-z0-9_]+$', 'once'))
    text = toml_string(name);
end
end

function text = toml_string(value)
text = ['"' escaped(value) '"'];
end

function text = escaped(text)
text = strrep(strrep(text, '\', '\\'), '"', '\"');
for code = [0:8, 10:31, 127]
    text = strrep(text, char(code), sprintf('\\u%04X', code));
end
end

function said = with_keys(said, file, keys)
% Names the key in place of a file that the user has never seen.
stem = regexptranslate('escape', [fileparts(file) filesep()]);
line = str2double(regexp(said, [stem 'study\.toml, line (\d+)'], 'tokens', 'once'));
place = 'study';
if isscalar(line) && line <= numel(keys)
    place = ['study.' keys{line}];
end
said = regexprep(said, [stem 'study\.toml(, line \d+)?(, column \d+)?'], place);
said = regexprep(said, [stem '([\w.]+)-\d+\.mat'], 'study.$1');
end

function [names, values] = entries(table)
if isstruct(table)
    names = fieldnames(table)';
    values = struct2cell(table)';
else
    names = table.keys();
    values = table.values();
end
given = ~cellfun(@isempty, values);
names = names(given);
values = values(given);
end

function answer = is_table(value)
answer = (isstruct(value) && isscalar(value)) || isa(value, 'containers.Map');
end

function answer = is_text(value)
answer = (ischar(value) && size(value, 1) <= 1) || (isstring(value) && isscalar(value));
end

function path = absolute(path)
if ~ispc() && strncmp(path, '~/', 2)
    path = [getenv('HOME') path(2:end)];
elseif isempty(regexp(path, '^([A-Za-z]:)?[/\\]', 'once'))
    path = fullfile(pwd(), path);
end
end

function program = launcher()
program = getenv('SKERRY_LAUNCHER');
if isempty(program)
    root = fileparts(fileparts(mfilename('fullpath')));
    name = ['skerry' repmat('.cmd', 1, ispc())];
    places = {fullfile(root, 'bin', name), fullfile(root, name)};  % an archive, and a clone
    places = [places(isfile(places)), {name}];
    program = places{1};
end
end

function word = quoted(word)
if ispc()
    word = ['"' regexprep(strrep(word, '"', ''), '\\+$', '\\.') '"'];
else
    word = ['''' strrep(word, '''', '''\''''') ''''];
end
end

function write_lines(file, lines)
bytes = unicode2native([strjoin(lines, newline()) newline()], 'UTF-8');
stream = fopen(file, 'w');
if stream < 0 || fwrite(stream, bytes) ~= numel(bytes) || fclose(stream) ~= 0
    error('skerry:failed', 'cannot write %s', file);
end
end

function make_folder(folder)
[made, reason] = mkdir(folder);
if ~made
    error('skerry:input', 'cannot make %s: %s', folder, reason);
end
end

function discard(folder, made)
% Bad input leaves nothing behind. A folder that holds anything else stays.
remove_folder(folder);
[~] = rmdir(made);
end

function remove_folder(folder)
if exist('OCTAVE_VERSION', 'builtin')
    confirm_recursive_rmdir(false, 'local');
end
[~] = rmdir(folder, 's');
end
