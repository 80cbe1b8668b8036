"""Lists the roles that a column of a schedule can have, and the headings that mean each."""

from ...plan.columns import COMMON
from ...plan.draft import IGNORED
from ...plan.units import UNIT_OF

CAPTIONS = {
    IGNORED: "Not used",
    "id": "ID",
    "name": "Name",
    "duration": "Duration",
    "low": "Optimistic",
    "mode": "Most likely",
    "high": "Pessimistic",
    "distribution": "Distribution",
    "unit": "Unit of the row",
    "predecessors": "Predecessors",
    "successors": "Successors",
    "type": "Link type",
    "lag": "Lag",
    "lead": "Lead",
    "from": "From node",
    "to": "To node",
    "level": "Outline level",
    "wbs": "WBS number",
    "parent": "Parent's ID",
    "summary": "Is a summary",
    "milestone": "Is a milestone",
    "active": "Is active",
    "start": "Start date",
    "finish": "Finish date",
}
ESTIMATES = ("low", "mode", "high")
DURATIONS = ("duration", *ESTIMATES)
TIMED = (*DURATIONS, "lag", "lead")
REPEATABLE = (IGNORED, "predecessors", "successors", "type", "lag", "lead")
"""The roles that several columns of one table may have."""

_DURATION = (
    "duration dur originalduration origdur od durations dauer duree duracion duracao durata duur czastrwania "
    "длительность 기간 期間 工期 持续时间 time tiempo zeit temps tempo length"
)
DURATION_WORDS = set(_DURATION.split())
_FILLERS = (
    "in en em of the est estimate estimated estimates planned normal work working calendar "
    "activity activities task tasks required s"
)
FILLERS = set(_FILLERS.split())
"""Words that only qualify a heading."""

_LONG_UNITS = [word for word in UNIT_OF if len(word) > 2]
_UNITS_AS_HEADINGS = " ".join(f"{word} working{word} work{word}" for word in _LONG_UNITS)
"""A column of durations may be headed just Days, or Working days."""

# The headings are written without accents or spaces, in lower case, and with the best first.
_HEADINGS = {
    "id": COMMON["id"].removesuffix(" wbs")
    + " taskcode activityno taskno activitynumber tasknumber jobno sno srno slno ref n num numero "
    "ид номер 标识号 编号 번호 identificador codigo nummer",
    "name": COMMON["name"] + " taskdescription activities tasks job operation title item vorgangsname vorgang "
    "bezeichnung beschreibung aktivitat nomdelatache nom tache activite nombredetarea nombre actividad tarea "
    "descripcion nomedatarefa nome atividade tarefa descricao nomeattivita attivita descrizione taaknaam naam taak "
    "nazwazadania nazwa названиезадачи название задача 작업이름 작업명 이름 작업 タスク名 名前 任务名称 名称",
    "predecessors": "predecessordetails " + COMMON["predecessors"] + " immediatepredecessor predecessorid "
    "predecessorids preceding precedingactivity precedence dependencies dependency depends dependenton prerequisites "
    "prerequisite prereq ipa previous blockedby vorganger predecesseurs predecesseur antecedents predecesoras "
    "predecesora predecesores predecesor precedentes dependencias predecessoras predecessora antecessoras predecessori "
    "voorafgaandetaken poprzedniki предшественники 선행작업 先行タスク 前置任务 紧前工作",
    "successors": "successordetails successors successor succ immediatesuccessors immediatesuccessor successorid "
    "followedby following followers precedes next nachfolger successeurs sucesoras sucesores sucessoras successori "
    "opvolgendetaken nastepniki последователи 후속작업 後続タスク 后续任务 紧后工作",
    "duration": f"{_DURATION} durationdays remainingduration expectedtime expectedduration te {_UNITS_AS_HEADINGS}",
    "low": "optimistic optimist opt a o to min minimum low lower best bestcase shortest least optimistisch optimiste "
    "optimista otimista ottimistica",
    "mode": "mostlikely likely mostprobable probable realistic m ml tm mode expected wahrscheinlich realistisch "
    "masprobable plusprobable provavel",
    "high": "pessimistic pessimist pess b p tp max maximum high upper worst worstcase longest pessimistisch pessimiste "
    "pesimista pessimista pessimistica",
    "distribution": "distribution dist",
    "unit": "unit units durationunit timeunit",
    "type": "linktype relationshiptype relationship relationtype relation dependencytype predecessortype predtype "
    "type link art tipo",
    "lag": "lag lagtime laglead leadlag delay offset zeitabstand retard decalage desfase posposicion latencia",
    "lead": "lead overlap",
    "from": "from fromnode startnode fromevent startevent tail tailevent i inode nodei von de desde",
    "to": "to tonode endnode finishnode toevent endevent head headevent j jnode nodej nach a hasta",
    "level": "outlinelevel level indentlevel indent gliederungsebene ebene niveauhierarchique niveau niveldeesquema "
    "nivel niveldaestruturadetopicos livellostruttura уровеньструктуры 개요수준 アウトラインレベル 大纲级别",
    "wbs": "outlinenumber wbs wbscode wbsno wbsnumber outline pspcode psp gliederungsnummer edt eap сдр",
    "parent": "parent parentid parenttask",
    "summary": "summary issummary summarytask sammelvorgang recapitulative resumen resumo riepilogo 요약 サマリー 摘要",
    "milestone": "milestone meilenstein jalon hito marco веха 중요시점 マイルストーン 里程碑",
    "active": "active aktiv actif activo ativo attiva attivo actief активна 활성 アクティブ 活动",
    "start": "start startdate begindate begin earlystart anfang debut comienzo inicio "
    "inizio начало 시작 開始日 开始时间",
    "finish": "finish finishdate enddate end earlyfinish ende fin termino fine окончание 완료 終了日 完成时间",
}


def _ranked(words: str) -> dict[str, int]:
    unique = dict.fromkeys(words.split())
    return {word: rank for rank, word in enumerate(unique)}


WORDS = {role: _ranked(words) for role, words in _HEADINGS.items()}
"""For each role, the headings that mean it, each with its rank. The best has the rank 0."""

_YES = "yes y true x 1 ✓ ✔ ja oui sí si sì sim tak да 예 はい 是"
_NO = "no n false 0 nein non não nee nie нет 아니요 いいえ 否 inactive"
TRUE = set(_YES.split())
FALSE = set(_NO.split())
